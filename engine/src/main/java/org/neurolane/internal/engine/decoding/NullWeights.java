package org.neurolane.internal.engine.decoding;

import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.models.Linear;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * How large each feature's weight and pattern are without an effect: their sizes under the first shuffles, averaged over
 * the folds as the observed ones are. A noisy channel has a large pattern, and a quiet one a large weight.
 */
final class NullWeights {
    /** Their error averages out over subjects, and more would slow the permutations. */
    static final int MOST_SHUFFLES = 16;

    private NullWeights() {}

    /**
     * Writes the mean absolute weights and then patterns of one time, in input units. Lanes beyond the first are needed.
     *
     * @param x [examples, features]
     */
    static void record(
            Primitives host, List<TrainedFold> folds, int time, Matrix x, FeatureUnits units, float[] values, int at) {
        int features = x.columns();
        int lanes = ((Linear) folds.getFirst().predictors().get(time)).fits().rows();
        int[] shuffles = IntStream.range(1, Math.min(lanes, 1 + MOST_SHUFFLES)).toArray();
        Matrix columns = x.transposed();
        var weights = new Matrix(shuffles.length, features);
        // A pattern is linear in the outputs, so one product serves all folds.
        var outputs = new Matrix(shuffles.length, x.rows());
        for (TrainedFold fold : folds) {
            Matrix own = fold.fitted().weights(time, shuffles);
            host.combine(1f / folds.size(), own.data(), 0, 1, weights.data(), 0, weights.data().length);
            addCentred(host.multiply(own, columns), fold.split().train(), 1f / folds.size(), outputs);
        }
        Matrix patterns = host.multiply(outputs, x);
        for (int shuffle = 0; shuffle < shuffles.length; shuffle++) {
            for (int feature = 0; feature < features; feature++) {
                double unit = units.units()[feature];
                values[at + feature] += (float) (Math.abs(weights.get(shuffle, feature)) / unit / shuffles.length);
                values[at + features + feature] +=
                        (float) (Math.abs(patterns.get(shuffle, feature)) * unit / shuffles.length);
            }
        }
    }

    /** Adds a share of the training examples' outputs, about their mean and over their degrees of freedom. */
    private static void addCentred(Matrix outputs, int[] train, float share, Matrix sums) {
        float factor = share / Math.max(1, train.length - 1);
        for (int row = 0; row < outputs.rows(); row++) {
            float mean = 0;
            for (int example : train) {
                mean += outputs.get(row, example);
            }
            mean /= train.length;
            for (int example : train) {
                sums.set(row, example, sums.get(row, example) + factor * (outputs.get(row, example) - mean));
            }
        }
    }
}
