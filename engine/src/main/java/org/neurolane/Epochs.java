package org.neurolane;

import java.util.List;
import org.neurolane.internal.engine.data.TrialBuffer;
import org.neurolane.internal.engine.data.Trials;

/**
 * Labelled trials of one subject: trials × channels × times. Immutable.
 *
 * <p>Instances come from the factories here and from the readers; do not implement this interface.
 */
public interface Epochs {
    /**
     * Copies trials from an array.
     *
     * @param data [trials][channels][times]
     * @param times the time of each sample, evenly spaced
     * @param labels each trial's class, or its target for regression; compared by their text
     */
    static Epochs of(float[][][] data, double[] times, List<?> labels) {
        return Trials.of(TrialBuffer.copyOf(data), times, labels);
    }

    /** As {@link #of(float[][][], double[], List)}. Large offsets cost no precision. */
    static Epochs of(double[][][] data, double[] times, List<?> labels) {
        return Trials.of(TrialBuffer.copyOf(data), times, labels);
    }

    int trialCount();

    List<Channel> channels();

    double[] times();

    List<String> labels();

    /** The distinct labels in the order of the analysis. Of two classes the second is the positive one. */
    List<String> classes();

    /** Each trial's run or block; empty where there are none. */
    List<String> groups();

    /** A copy of one trial: [channels][times]. */
    double[][] trial(int index);

    Epochs withChannels(List<Channel> channels);

    Epochs withLabels(List<?> labels);

    /** Labels are then shuffled within groups only, and folds can leave out whole groups. */
    Epochs withGroups(List<?> groups);

    /**
     * Keeps some classes, in the given order. {@code left=1+3} merges and renames; {@code left} also selects
     * {@code audio/left}.
     */
    Epochs selectClasses(String... classes);
}
