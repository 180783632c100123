package org.neurolane;

import java.util.List;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.ica.Spans;

/**
 * Signals in which labelled blocks of time are states, such as rest or a task. Immutable.
 *
 * <p>Instances come from the factories here and from the readers; do not implement this interface.
 */
public interface Session {
    /**
     * A stretch of time in one state. Time that blocks of different labels share belongs to neither.
     *
     * @param onset seconds from the first sample
     * @param duration seconds
     */
    record Block(double onset, double duration, String label) {}

    /**
     * Copies a continuous recording.
     *
     * @param data [channels][samples]
     * @param rate samples per second
     * @param blocks may be empty for {@link FourierIca}
     */
    static Session of(double[][] data, double rate, List<Block> blocks) {
        return Spans.of(data, rate, blocks);
    }

    /** Makes each trial a block. The trials must not overlap in time. */
    static Session of(Epochs epochs) {
        return Spans.of(Trials.from(epochs));
    }

    /** Pools runs or subjects that have the same channels and rate. Each becomes a group. */
    static Session join(List<Session> sessions) {
        return Spans.join(Each.map(sessions, Spans::from));
    }

    List<Channel> channels();

    /** Samples per second. */
    double rate();

    /** The distinct labels, in the order of the analysis. */
    List<String> classes();

    Session withChannels(List<Channel> channels);
}
