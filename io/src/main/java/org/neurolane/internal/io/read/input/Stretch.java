package org.neurolane.internal.io.read.input;

import java.util.List;
import java.util.Objects;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Samples;
import org.neurolane.internal.engine.data.Trials;

/**
 * An unbroken piece of the picked channels' signal, readable from any thread while its {@link Runs} are open.
 *
 * @param label its class, or empty
 * @param group its group, or empty
 * @param origin the index in the input of its event or trial, which the parts of one block share; −1 if it has none
 * @param run the continuous run that it lies in; a stored trial is a run of its own
 * @param start its first sample in that run, after resampling
 * @param length its number of samples
 */
public record Stretch(String label, String group, int origin, int run, int start, int length, Source source) {
    /** Reads samples into {@code into[channel * count + sample]}. */
    @FunctionalInterface
    public interface Source {
        void read(int from, int count, double[] into);
    }

    /** Reads samples into {@code into[channel * count + sample]}. */
    public void read(int from, int count, double[] into) {
        source.read(Objects.checkFromIndexSize(from, count, length), count, into);
    }

    /** {@code runs} and {@code starts} say where each trial lies. */
    static List<Stretch> of(Trials trials, int[] runs, int[] starts) {
        Samples samples = trials.samples();
        int[] channels = Each.index(samples.channels());
        return Each.list(samples.trials(), trial -> {
            String group = trials.groups().isEmpty() ? "" : trials.groups().get(trial);
            Source source =
                    (from, count, into) -> samples.crop(channels, from, count).read(trial, into);
            return new Stretch(
                    trials.labels().get(trial),
                    group,
                    trials.origins()[trial],
                    runs[trial],
                    starts[trial],
                    samples.times(),
                    source);
        });
    }
}
