package org.neurolane.internal.io.read.input;

import static org.neurolane.internal.engine.settings.InputSettings.*;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.settings.Bounds;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.read.recording.Recording;

/**
 * The samples of each trial of a run.
 *
 * @param times their times, before cropping
 * @param offset the first one's position among the stored samples, from the event or from the start of a stored trial
 */
record TrialWindow(double[] times, double rate, double offset) {
    /** Times that differ by less than this share of a sample are the same. */
    private static final double SLACK = 1e-3;

    /** Samples {@code from} up to {@code to}. */
    record Span(int from, int to) {
        int length() {
            return to - from;
        }
    }

    static TrialWindow of(Recording run, Resampled reader, @Nullable Bounds epoch) {
        double rate = reader.rate();
        if (run.isContinuous()) {
            if (epoch == null) {
                throw new InputProblem(
                        "%s is a continuous recording.",
                        "Cut it into trials with --epoch, such as --epoch=-0.2_0.8.", run.file());
            }
            if (epoch.to() - epoch.from() > run.signal().samples() / run.rate()) {
                throw new InputProblem(
                        "--epoch is longer than the %s s of %s.",
                        "Give its times in seconds.", run.signal().samples() / run.rate(), run.file());
            }
            double first = Math.rint(epoch.from() * rate);
            return new TrialWindow(grid(first, Math.rint(epoch.to() * rate), reader), rate, first * reader.step());
        }
        if (epoch != null) {
            throw new InputProblem(
                    "%s is cut into trials already.",
                    "Leave out --epoch, and crop with --tmin and --tmax.", run.file());
        }
        double[] stored = run.times();
        if (reader.step() == 1) {
            requireFits(stored.length, reader);
            return new TrialWindow(stored, rate, 0);
        }
        double first = Math.ceil(stored[0] * rate - SLACK);
        return new TrialWindow(
                grid(first, Math.floor(stored[stored.length - 1] * rate + SLACK), reader),
                rate,
                (first / rate - stored[0]) * run.rate());
    }

    private static double[] grid(double first, double last, Resampled reader) {
        if (last < first) {
            throw new InputProblem("--resample leaves no sample in a trial.", "Choose a higher rate.");
        }
        requireFits((last - first + 1) * Math.max(1, reader.step()), reader);
        return IntStream.rangeClosed(0, (int) (last - first))
                .mapToDouble(i -> (first + i) / reader.rate())
                .toArray();
    }

    private static void requireFits(double samples, Resampled reader) {
        if (samples * reader.source().channels() > Recording.MAX_TRIAL) {
            throw new InputProblem(
                    "A trial would hold more than the limit of 2^27 values.",
                    "Shorten --epoch, or choose channels with --picks.");
        }
    }

    /** From the sample nearest {@code --tmin} to the one nearest {@code --tmax}. */
    Span crop(Settings options) {
        double from = options.find(TMIN).orElse(Double.NEGATIVE_INFINITY);
        double to = options.find(TMAX).orElse(Double.POSITIVE_INFINITY);
        return within("--tmin and --tmax", from, to, 0.5 - SLACK);
    }

    Span baseline(Bounds range) {
        return within("--baseline", range.from(), range.to(), SLACK);
    }

    private Span within(String flags, double start, double end, double slack) {
        int[] inside =
                Each.where(times.length, i -> times[i] >= start - slack / rate && times[i] <= end + slack / rate);
        if (inside.length == 0) {
            throw new InputProblem(
                    flags + ": no sample lies there.",
                    "The trials run from %s to %s; give times in seconds.",
                    times[0],
                    times[times.length - 1]);
        }
        return new Span(inside[0], inside[inside.length - 1] + 1);
    }
}
