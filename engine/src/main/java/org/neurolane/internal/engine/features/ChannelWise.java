package org.neurolane.internal.engine.features;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Samples;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.settings.Setting;

/** Lazy views in which each channel of each trial is changed by itself. They store nothing. */
final class ChannelWise {
    private ChannelWise() {}

    /** {@code step} may overwrite its argument. */
    static Trials map(Trials trials, UnaryOperator<double[]> step) {
        Samples source = trials.samples();
        int times = source.times();
        return trials.withSamples(Samples.of(source.trials(), source.channels(), times, (trial, into) -> {
            source.read(trial, into);
            for (int at = 0; at < source.channels() * times; at += times) {
                System.arraycopy(step.apply(Arrays.copyOfRange(into, at, at + times)), 0, into, at, times);
            }
        }));
    }

    /** Takes the mean away, and returns it. */
    static double centre(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i] - values[from];
        }
        double mean = values[from] + sum / (to - from);
        for (int i = from; i < to; i++) {
            values[i] -= mean;
        }
        return mean;
    }

    /** out[t] = Σ taps[k] x[t + n/2 − k], with zeros beyond the ends. */
    static double[] convolve(double[] x, double[] taps) {
        double[] out = new double[x.length];
        for (int k = 0; k < taps.length; k++) {
            int lag = taps.length / 2 - k;
            double tap = taps[k];
            for (int t = Math.max(0, -lag), end = x.length - Math.max(0, lag); t < end; t++) {
                out[t] += tap * x[t + lag];
            }
        }
        return out;
    }

    /** A weighted moving mean, over the part of the taps that lies inside signals of this length. */
    static UnaryOperator<double[]> movingMean(double[] taps, int length) {
        double[] totals = convolve(ones(length), taps);
        return x -> {
            double[] mean = convolve(x, taps);
            for (int t = 0; t < length; t++) {
                mean[t] /= totals[t];
            }
            return mean;
        };
    }

    static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** A length in samples, rounded down as a window's is. It must be at least 2, and fit into the epoch. */
    static int samples(double seconds, Setting<?> setting, Trials trials) {
        double samples = Math.floor(seconds * trials.rate() + 1e-3);
        int epoch = trials.timeAxis().length;
        if (samples < 2 || samples > epoch) {
            throw new InputProblem(
                    setting
                            + " is in seconds, and must cover from two samples (%.4g s) to the epoch (%.4g s), not %.4g.",
                    "",
                    2 / trials.rate(),
                    epoch / trials.rate(),
                    seconds);
        }
        return (int) samples;
    }
}
