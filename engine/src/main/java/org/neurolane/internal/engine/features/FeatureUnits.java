package org.neurolane.internal.engine.features;

import java.util.Arrays;
import org.neurolane.internal.engine.data.Each;

/**
 * How stored features relate to the input: value = stored × unit + offset. Storing them near 0 and near 1 is what
 * lets single precision serve for tesla and for large offsets alike.
 *
 * @param kinds for each feature, a number that is the same for sensors of one type and unit
 * @param perChannel the features that one channel gives
 */
public record FeatureUnits(double[] offsets, double[] units, int[] kinds, int perChannel) {
    private static final int SAMPLED_EXAMPLES = 7;
    private static final int SAMPLED_TIMES = 3;

    /** Medians of a few values. They move nothing but rounding, so it does not matter that test trials are among them. */
    static FeatureUnits estimate(Extractor extractor, int[][] examples, FeatureLayout layout) {
        int features = layout.features();
        int times = layout.windows().count();
        int taken = Math.min(SAMPLED_EXAMPLES, examples.length);
        var sample = new double[features][taken * SAMPLED_TIMES];
        for (int i = 0; i < taken; i++) {
            double[] values = extractor.extract(examples[i * examples.length / taken]);
            for (int feature = 0; feature < features; feature++) {
                for (int j = 0; j < SAMPLED_TIMES; j++) {
                    sample[feature][i * SAMPLED_TIMES + j] =
                            values[feature * times + (2 * j + 1) * times / (2 * SAMPLED_TIMES)];
                }
            }
        }
        double[] offsets = new double[features];
        double[] units = new double[features];
        double largest = 0;
        for (int feature = 0; feature < features; feature++) {
            double[] values = sample[feature];
            Arrays.sort(values);
            offsets[feature] = values[values.length / 2];
            double quartiles = values[3 * values.length / 4] - values[values.length / 4];
            double spread = quartiles > 0 ? quartiles : values[values.length - 1] - values[0];
            // A power of two divides exactly.
            units[feature] = spread > 0 ? Math.scalb(1.0, Math.getExponent(spread)) : 0;
            largest = Math.max(largest, units[feature]);
        }
        for (int feature = 0; feature < features; feature++) {
            units[feature] = units[feature] > 0 ? units[feature] : largest > 0 ? largest : 1;
        }
        // Noise normalisation mixes the channels at every sample of a window by one matrix.
        for (int first = 0, each = layout.windows().perChannel(); first < features; first += each) {
            Arrays.fill(
                    units,
                    first,
                    first + each,
                    Arrays.stream(units, first, first + each).max().orElseThrow());
        }
        int[] channelKinds = layout.channelKinds();
        int[] kinds = Each.ints(
                features, feature -> channelKinds[feature / layout.windows().perChannel()]);
        return new FeatureUnits(offsets, units, kinds, layout.windows().perChannel());
    }

    FeatureUnits select(int[] features) {
        return new FeatureUnits(
                Each.take(offsets, features), Each.take(units, features), Each.take(kinds, features), perChannel);
    }
}
