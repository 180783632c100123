package org.neurolane.internal.engine.decoding;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.models.Csp;
import org.neurolane.internal.engine.models.Fitted;
import org.neurolane.internal.engine.models.Linear;
import org.neurolane.internal.engine.tiles.TileWork;
import org.neurolane.internal.engine.tiles.Tiling;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Readout;
import org.neurolane.internal.kernels.decoding.Scoring;

/**
 * Several linear models of one time, each averaged over the folds, in the stored features' units.
 *
 * @param weights [models, features]
 * @param patterns [models, features]: Cov(X) w over a fold's training examples (Haufe et al. 2014)
 */
record MeanModels(Matrix weights, Matrix patterns) {
    /** Their error averages out over subjects, and more would slow the permutations. */
    static final int MOST_SHUFFLES = 16;

    /** The repeats whose tiles have an annex. More only deal the same trials again, at a cost that grows with the classes. */
    static final int MOST_REPEATS = 5;

    /** The models of the first shuffles, which have one output. Lanes beyond the first are needed. */
    static MeanModels ofShuffles(Primitives host, List<TrainedFold> folds, int time, Matrix x) {
        int lanes = ((Linear) folds.getFirst().predictors().get(time)).fits().rows();
        int[] shuffles = IntStream.range(1, Math.min(lanes, 1 + MOST_SHUFFLES)).toArray();
        return of(host, folds, x, shuffles.length, fitted -> fitted.weights(time, shuffles));
    }

    /** Fills in the tile's annex, if it has one, for a block that starts at its time {@code first}. */
    static void annex(
            Workload work, Tiling tiling, TileWork.Part part, List<TrainedFold> folds, TimeBlock data, int first) {
        for (int time = 0; time < data.times() && work.annex(part.tile().repeat()) > 0; time++) {
            int at = tiling.annexAt(part.tile(), work.apart(), work.annex(), first + time);

            Matrix x = data.matrices()[time];
            if (!(work.estimator().learner() instanceof Csp csp)) {
                ofClasses(part.context().host(), folds, time, x, work.scoring()).write(data.units(), part.values(), at);
            } else if (part.tile().repeat() == 0) {
                CspMaps.write(
                        part.context(), csp, x, work.design().partition(0).targets(), data.units(), part.values(), at);
            }
        }
    }

    /** The observed labels' model of each class. Of models for pairs, that is the mean of those that set it against another. */
    private static MeanModels ofClasses(Primitives host, List<TrainedFold> folds, int time, Matrix x, Scoring scoring) {
        int[] outputs = Each.index(scoring.outputs());
        return of(host, folds, x, scoring.classes(), fitted -> {
            Matrix weights = fitted.weights(time, outputs);
            return scoring.readout() == Readout.LARGEST ? weights : meanOfPairs(host, weights, scoring.classes());
        });
    }

    private static Matrix meanOfPairs(Primitives host, Matrix pairs, int classes) {
        var means = new Matrix(classes, pairs.columns());
        int stride = pairs.stride();
        float share = 1f / (classes - 1);
        for (int first = 0; first < classes; first++) {
            for (int second = first + 1; second < classes; second++) {
                int from = Readout.pair(first, second, classes) * stride;
                host.combine(-share, pairs.data(), from, 1, means.data(), first * stride, stride);
                host.combine(share, pairs.data(), from, 1, means.data(), second * stride, stride);
            }
        }
        return means;
    }

    /** {@code x} is [examples, features]. */
    private static MeanModels of(
            Primitives host, List<TrainedFold> folds, Matrix x, int count, Function<Fitted, Matrix> models) {
        Matrix columns = x.transposed();
        var weights = new Matrix(count, x.columns());
        // A pattern is linear in the outputs, so one product serves all folds.
        var outputs = new Matrix(count, x.rows());
        for (TrainedFold fold : folds) {
            Matrix own = models.apply(fold.fitted());
            host.combine(1f / folds.size(), own.data(), 0, 1, weights.data(), 0, weights.data().length);
            addCentred(host.multiply(own, columns), fold.split().train(), 1f / folds.size(), outputs);
        }
        return new MeanModels(weights, host.multiply(outputs, x));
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

    /** Writes the weights and then the patterns, as [model][feature] in input units. */
    private void write(FeatureUnits units, float[] values, int at) {
        int features = weights.columns();
        for (int model = 0; model < weights.rows(); model++) {
            for (int feature = 0; feature < features; feature++) {
                double unit = units.units()[feature];
                values[at + model * features + feature] = (float) (weights.get(model, feature) / unit);
                values[at + (weights.rows() + model) * features + feature] =
                        (float) (patterns.get(model, feature) * unit);
            }
        }
    }

    /**
     * Writes each feature's mean absolute weight and then pattern, in input units. Under shuffles these are their sizes
     * without an effect: a noisy channel has a large pattern, and a quiet one a large weight.
     */
    void writeSizes(FeatureUnits units, float[] values, int at) {
        int features = weights.columns();
        int count = weights.rows();
        for (int model = 0; model < count; model++) {
            for (int feature = 0; feature < features; feature++) {
                double unit = units.units()[feature];
                values[at + feature] += (float) (Math.abs(weights.get(model, feature)) / unit / count);
                values[at + features + feature] += (float) (Math.abs(patterns.get(model, feature)) * unit / count);
            }
        }
    }
}
