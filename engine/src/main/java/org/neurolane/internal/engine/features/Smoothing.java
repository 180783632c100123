package org.neurolane.internal.engine.features;

import static org.neurolane.internal.engine.settings.FeatureSettings.SMOOTH;

import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.run.Resources;

/**
 * Smoothing over time, as in MVPAlab (López-García et al. 2022).
 *
 * @param width in seconds. An even number of samples gets one more, so that the window is centred
 */
public record Smoothing(double width, boolean gaussian) implements Transform {

    @Override
    public Trials apply(Trials trials, Resources resources) {
        int half = ChannelWise.samples(width, SMOOTH, trials) / 2;
        return ChannelWise.map(
                trials, gaussian ? ChannelWise.movingMean(bell(half), trials.timeAxis().length) : x -> mean(x, half));
    }

    /** The standard deviation is a fifth of the width. */
    private static double[] bell(int half) {
        return IntStream.rangeClosed(-half, half)
                .mapToDouble(lag -> 5.0 * lag / (2 * half + 1))
                .map(z -> StrictMath.exp(-z * z / 2))
                .toArray();
    }

    /** Towards the ends the window shrinks on both sides. */
    private static double[] mean(double[] x, int half) {
        // Running sums would lose a small signal to a large offset.
        double first = x[0];
        double[] sums = new double[x.length + 1];
        for (int t = 0; t < x.length; t++) {
            sums[t + 1] = sums[t] + (x[t] - first);
        }
        for (int t = 0; t < x.length; t++) {
            int reach = Math.min(half, Math.min(t, x.length - 1 - t));
            x[t] = first + (sums[t + reach + 1] - sums[t - reach]) / (2 * reach + 1);
        }
        return x;
    }
}
