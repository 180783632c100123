package org.neurolane.internal.engine.data;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.Epochs;

/**
 * The implementation of {@link Epochs}. Its arrays are never changed.
 *
 * @param timeAxis the time of each sample
 * @param classes the distinct labels, in the order of the analysis
 * @param groups each trial's group, or empty
 * @param origins each trial's index in the input, before any was dropped
 */
public record Trials(
        Samples samples,
        List<Channel> channels,
        double[] timeAxis,
        List<String> labels,
        List<String> classes,
        List<String> groups,
        int[] origins)
        implements Epochs {

    public Trials {
        requireCount(channels.size(), "channel name", samples.channels(), "channel");
        requireCount(timeAxis.length, "time", samples.times(), "sample");
        requireCount(labels.size(), "label", samples.trials(), "trial");
        if (!groups.isEmpty()) {
            requireCount(groups.size(), "group label", samples.trials(), "trial");
        }
        for (int i = 0; i < timeAxis.length; i++) {
            if (!Double.isFinite(timeAxis[i]) || (i > 0 && timeAxis[i] <= timeAxis[i - 1])) {
                throw new InputProblem("The times must increase, but time %s is %s.", "", i, timeAxis[i]);
            }
        }
        channels = List.copyOf(channels);
        labels = List.copyOf(labels);
        classes = List.copyOf(classes);
        groups = List.copyOf(groups);
    }

    /** Trials with numbered channels and no groups. */
    public static Trials of(Samples samples, double[] times, List<?> labels) {
        List<String> names = Labels.of(labels);
        List<Channel> channels = Each.list(samples.channels(), channel -> Channel.named("ch" + channel));
        int[] origins = Each.index(samples.trials());
        return new Trials(samples, channels, times.clone(), names, Labels.sorted(names), List.of(), origins);
    }

    public static Trials from(Epochs epochs) {
        if (epochs instanceof Trials trials) {
            return trials;
        }
        throw new InputProblem("Epochs must come from Epochs.of or from a reader.", "");
    }

    private static void requireCount(int given, String what, int needed, String per) {
        if (given != needed) {
            throw new InputProblem(
                    "The lengths do not match: %s for %s.",
                    "Give one for each.", Text.count(given, what), Text.count(needed, per));
        }
    }

    /** Samples per second; 1 where there is a single time. */
    public double rate() {
        int last = timeAxis.length - 1;
        return last == 0 ? 1 : last / (timeAxis[last] - timeAxis[0]);
    }

    @Override
    public int trialCount() {
        return samples.trials();
    }

    @Override
    public double[] times() {
        return timeAxis.clone();
    }

    @Override
    public double[][] trial(int index) {
        int times = samples.times();
        double[] values = new double[samples.channels() * times];
        samples.read(index, values);
        return IntStream.range(0, samples.channels())
                .mapToObj(channel -> Arrays.copyOfRange(values, channel * times, (channel + 1) * times))
                .toArray(double[][]::new);
    }

    @Override
    public Trials withChannels(List<Channel> replacement) {
        return new Trials(samples, replacement, timeAxis, labels, classes, groups, origins);
    }

    @Override
    public Trials withLabels(List<?> replacement) {
        List<String> names = Labels.of(replacement);
        return new Trials(samples, channels, timeAxis, names, Labels.sorted(names), groups, origins);
    }

    @Override
    public Trials withGroups(List<?> replacement) {
        return new Trials(samples, channels, timeAxis, labels, classes, Labels.of(replacement), origins);
    }

    /** The same trials with other numbers, of other channels or times. */
    public Trials with(Samples other, List<Channel> sensors, double[] times) {
        return new Trials(other, sensors, times, labels, classes, groups, origins);
    }

    /** The same trials with other numbers, such as filtered ones. */
    public Trials withSamples(Samples replacement) {
        return new Trials(replacement, channels, timeAxis, labels, classes, groups, origins);
    }

    @Override
    public Trials selectClasses(String... entries) {
        var selection = new ClassSelection("--classes", List.of(entries), labels);
        Trials kept = select(Each.where(trialCount(), trial -> selection.classOf(labels.get(trial)) != null));
        List<String> renamed = Each.map(kept.labels, label -> requireNonNull(selection.classOf(label)));
        return new Trials(kept.samples, channels, timeAxis, renamed, selection.classes(), kept.groups, kept.origins);
    }

    /** Some trials, in the given order. */
    public Trials select(int[] kept) {
        List<String> keptLabels = Each.take(labels, kept);
        List<String> left = Each.filter(classes, new HashSet<>(keptLabels)::contains);
        List<String> keptGroups = groups.isEmpty() ? groups : Each.take(groups, kept);
        return new Trials(
                samples.select(kept), channels, timeAxis, keptLabels, left, keptGroups, Each.take(origins, kept));
    }
}
