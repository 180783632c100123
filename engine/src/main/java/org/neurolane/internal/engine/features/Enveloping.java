package org.neurolane.internal.engine.features;

import static org.neurolane.internal.engine.settings.FeatureSettings.ENVELOPE_LENGTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.neurolane.Envelope;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.filter.Tapers;
import org.neurolane.internal.engine.run.Resources;

/**
 * The envelopes of MVPAlab (López-García et al. 2022).
 *
 * @param length in seconds, of the filter, of the window, or between peaks; 0 for five samples
 */
public record Enveloping(Envelope kind, double length, boolean lower) implements Transform {
    private static final int USUAL_SAMPLES = 5;
    private static final double KAISER_BETA = 8;

    @Override
    public Trials apply(Trials trials, Resources resources) {
        int n = ChannelWise.samples(length > 0 ? length : USUAL_SAMPLES / trials.rate(), ENVELOPE_LENGTH, trials);
        UnaryOperator<double[]> upper = switch (kind) {
            case ANALYTIC -> analytic(n);
            case RMS -> rms(n, trials.timeAxis().length);
            case PEAK -> x -> Spline.through(x, peaks(x, n));
        };
        // The lower envelope is the upper one of the mirrored signal, mirrored back.
        double sign = lower ? -1 : 1;
        return ChannelWise.map(trials, x -> {
            double mean = ChannelWise.centre(x, 0, x.length);
            Arrays.setAll(x, t -> sign * x[t]);
            double[] envelope = upper.apply(x);
            Arrays.setAll(x, t -> mean + sign * envelope[t]);
            return x;
        });
    }

    private static UnaryOperator<double[]> analytic(int n) {
        double[] real = new double[n];
        double[] imaginary = new double[n];
        for (int k = 0; k < n; k++) {
            double angle = Math.PI * (k - (n - 1) / 2.0) / 2;
            double size = (angle == 0 ? 1 : StrictMath.sin(angle) / angle)
                    * Tapers.kaiser(KAISER_BETA, 2.0 * k / (n - 1) - 1);
            real[k] = size * StrictMath.cos(angle);
            imaginary[k] = size * StrictMath.sin(angle);
        }
        double gain = Arrays.stream(real).sum();
        return x -> {
            double[] a = ChannelWise.convolve(x, real);
            double[] b = ChannelWise.convolve(x, imaginary);
            for (int t = 0; t < a.length; t++) {
                a[t] = Math.sqrt(a[t] * a[t] + b[t] * b[t]) / gain;
            }
            return a;
        };
    }

    private static UnaryOperator<double[]> rms(int n, int times) {
        // An even window reaches one sample further back than ahead, as MATLAB's does.
        double[] taps = ChannelWise.ones(n | 1);
        taps[0] = n % 2;
        UnaryOperator<double[]> mean = ChannelWise.movingMean(taps, times);
        return x -> {
            Arrays.setAll(x, t -> x[t] * x[t]);
            double[] squares = mean.apply(x);
            Arrays.setAll(x, t -> Math.sqrt(squares[t]));
            return x;
        };
    }

    /** The local maxima, without those nearer than n to a higher one. The ends join if fewer than two remain. */
    private static int[] peaks(double[] x, int n) {
        List<Integer> maxima = new ArrayList<>();
        for (int t = 1, top = 0; t < x.length; t++) {
            if (x[t] > x[t - 1]) {
                top = t;
            } else if (x[t] < x[t - 1] && top > 0) {
                maxima.add(top);
                top = 0;
            }
        }
        maxima.sort((a, b) -> Double.compare(x[b], x[a]));
        var kept = new BitSet(x.length);
        var covered = new BitSet(x.length);
        for (int peak : maxima) {
            if (!covered.get(peak)) {
                kept.set(peak);
                covered.set(Math.max(0, peak - n + 1), peak + n);
            }
        }
        if (kept.cardinality() < 2) {
            kept.set(0);
            kept.set(x.length - 1);
        }
        return kept.stream().toArray();
    }
}
