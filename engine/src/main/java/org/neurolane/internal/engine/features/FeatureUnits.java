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

    /** A feature that is missing in this many examples is taken to be missing in all. */
    private static final int SEARCHED_EXAMPLES = 100;

    /**
     * Medians of a few values, taken without their labels. They move nothing but rounding and what stands in for
     * missing power, so it does not matter that test trials are among them.
     */
    static FeatureUnits estimate(Extractor extractor, int[][] examples, FeatureLayout layout) {
        int features = layout.features();
        double[][] sample = sample(extractor, examples, layout);
        if (layout.windows().decibels()) {
            replaceMissing(sample, extractor, examples, layout.windows().count());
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

    /** [feature][value], from examples and times that are evenly spread. */
    private static double[][] sample(Extractor extractor, int[][] examples, FeatureLayout layout) {
        int times = layout.windows().count();
        int taken = Math.min(SAMPLED_EXAMPLES, examples.length);
        var sample = new double[layout.features()][taken * SAMPLED_TIMES];
        for (int i = 0; i < taken; i++) {
            double[] values = extractor.extract(examples[i * examples.length / taken]);
            for (int feature = 0; feature < sample.length; feature++) {
                for (int j = 0; j < SAMPLED_TIMES; j++) {
                    sample[feature][i * SAMPLED_TIMES + j] =
                            values[feature * times + (2 * j + 1) * times / (2 * SAMPLED_TIMES)];
                }
            }
        }
        return sample;
    }

    /** Drops the missing values. A feature that is left with none takes those of the first example that has some. */
    private static void replaceMissing(double[][] sample, Extractor extractor, int[][] examples, int times) {
        Arrays.setAll(sample, feature -> present(sample[feature], 0, sample[feature].length));
        int searched = Math.min(SEARCHED_EXAMPLES, examples.length);
        for (int i = 0; i < searched && Arrays.stream(sample).anyMatch(values -> values.length == 0); i++) {
            double[] values = extractor.extract(examples[i * examples.length / searched]);
            Arrays.setAll(
                    sample,
                    feature -> sample[feature].length > 0 ? sample[feature] : present(values, feature * times, times));
        }
        Arrays.setAll(
                sample, feature -> sample[feature].length > 0 ? sample[feature] : new double[] {Windows.decibels(0)});
    }

    private static double[] present(double[] values, int from, int count) {
        return Arrays.stream(values, from, from + count)
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    public FeatureUnits select(int[] features) {
        return new FeatureUnits(
                Each.take(offsets, features), Each.take(units, features), Each.take(kinds, features), perChannel);
    }
}
