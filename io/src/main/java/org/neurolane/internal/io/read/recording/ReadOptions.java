package org.neurolane.internal.io.read.recording;

import static org.neurolane.internal.engine.data.Checks.require;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.result.Description;

/** The input options, named after their flags; null or empty means not given. Readers never change them. */
public final class ReadOptions {
    /** Two numbers that a flag takes together. */
    public record Range(double from, double to) {}

    public @Nullable String label;
    public @Nullable Path labels;
    public List<String> classes = List.of();
    public List<String> events = List.of();
    public @Nullable String groups;
    public List<String> picks = List.of();

    public @Nullable Range epoch;
    public @Nullable Range baseline;
    public @Nullable Range filter;
    public @Nullable Double resample;
    public List<String> reject = List.of();
    public @Nullable Double tmin;
    public @Nullable Double tmax;

    public @Nullable String triggerChannel;
    public @Nullable Long triggerMask;
    public @Nullable String variable;
    public List<String> axes = List.of();
    public @Nullable Double sfreq;
    public @Nullable Double firstTime;

    /** A copy with a change. */
    public ReadOptions with(Consumer<ReadOptions> change) {
        var copy = new ReadOptions();
        copy.label = label;
        copy.labels = labels;
        copy.classes = classes;
        copy.events = events;
        copy.groups = groups;
        copy.picks = picks;
        copy.epoch = epoch;
        copy.baseline = baseline;
        copy.filter = filter;
        copy.resample = resample;
        copy.reject = reject;
        copy.tmin = tmin;
        copy.tmax = tmax;
        copy.triggerChannel = triggerChannel;
        copy.triggerMask = triggerMask;
        copy.variable = variable;
        copy.axes = axes;
        copy.sfreq = sfreq;
        copy.firstTime = firstTime;
        change.accept(copy);
        return copy;
    }

    /** Refuses values that no file could make right. */
    public void check() {
        require(
                epoch == null || (epoch.from <= epoch.to && Double.isFinite(epoch.to - epoch.from)),
                "--epoch needs a start and a later end in seconds, such as -0.2 0.8.");
        require(
                baseline == null || baseline.from <= baseline.to,
                "--baseline needs a start and a later end in seconds, such as -0.2 0.");
        require(
                filter == null
                        || (filter.from >= 0
                                && Double.isFinite(filter.from)
                                && (filter.to > filter.from || (filter.to == 0 && filter.from > 0))),
                "--filter needs a lower and a higher frequency, such as 1 30. Give 0 for an edge that stays open.");
        require(resample == null || (resample > 0 && resample < 1e9), "--resample needs a rate above 0 Hz.");
        require(sfreq == null || (sfreq > 0 && sfreq < 1e9), "--sfreq needs a rate above 0 Hz.");
        require(firstTime == null || Double.isFinite(firstTime), "--first-time needs a time in seconds.");
        require(
                (tmin == null ? Double.NEGATIVE_INFINITY : tmin) <= (tmax == null ? Double.POSITIVE_INFINITY : tmax),
                "--tmin must be a time no later than --tmax.");
        require(triggerMask == null || triggerMask > 0, "--trigger-mask needs a number above 0, such as 255.");
    }

    /** The options that were given, for result.json. */
    public Description describe() {
        return new Description()
                .put("label", label)
                .put("labels", labels)
                .put("classes", given(classes))
                .put("events", given(events))
                .put("groups", groups)
                .put("picks", picks.isEmpty() ? List.of("data") : picks)
                .put("epoch", pair(epoch))
                .put("baseline", pair(baseline))
                .put("filter", pair(filter))
                .put("resample", resample)
                .put("reject", given(reject))
                .put("tmin", tmin)
                .put("tmax", tmax)
                .put("trigger-channel", triggerChannel)
                .put("trigger-mask", triggerMask)
                .put("variable", variable)
                .put("axes", given(axes))
                .put("sfreq", sfreq)
                .put("first-time", firstTime);
    }

    private static @Nullable List<String> given(List<String> values) {
        return values.isEmpty() ? null : values;
    }

    private static @Nullable List<Double> pair(@Nullable Range range) {
        return range == null ? null : List.of(range.from, range.to);
    }

    /** Whether any option says what the labels are, or which of them to keep. */
    public boolean choosesLabels() {
        return label != null || labels != null || !classes.isEmpty() || !events.isEmpty();
    }
}
