package org.neurolane.internal.engine.decoding;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.models.StripModels;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** Writes what the observed labels' models did into a tile's values, from {@code start} on. What is absent is NaN. */
record DetailRecorder(DetailLayout layout, Primitives host, FeatureUnits units, float[] values, int start) {

    void record(List<TrainedFold> folds, TimeBlock data, Tester.OwnTimes tested) {
        for (int time = 0; time < data.times(); time++) {
            int at = start + time * layout.width();
            Arrays.fill(values, at, at + layout.weightsAt(), Float.NaN);
            Arrays.fill(values, at + layout.choicesAt(), at + layout.width(), Float.NaN);
            for (Tester.Observed observed : tested.observed()) {
                scores(observed, time, at);
                decisions(observed, time, at + layout.decisionsAt());
            }
            for (TrainedFold fold : folds) {
                values[at + layout.choicesAt() + fold.index()] =
                        (float) fold.fitted().choice(time);
            }
        }
        for (int i = 0; i < folds.size() && layout.features() > 0; i++) {
            addWeights(folds.get(i), data, 1.0 / folds.size());
        }
    }

    /** Pooled folds have no scores of their own. */
    private void scores(Tester.Observed observed, int time, int at) {
        List<TrainedFold> folds = observed.set().folds();
        for (int metric = 0; metric < layout.metrics() && folds.size() == 1; metric++) {
            values[at + metric * layout.folds() + folds.getFirst().index()] = observed.scores()[metric][time];
        }
    }

    private void decisions(Tester.Observed observed, int time, int at) {
        int[] examples = observed.set().examples();
        int each = layout.valuesPerExample();
        double[] scores = new double[each];
        for (int i = 0; i < examples.length && layout.examples() > 0; i++) {
            observed.verdicts().values(i, time, scores);
            for (int value = 0; value < each; value++) {
                values[at + examples[i] * each + value] = (float) scores[value];
            }
        }
    }

    /** Adds a share of the first row's weights, and of their pattern Cov(X) w (Haufe et al. 2014), in input units. */
    private void addWeights(TrainedFold fold, TimeBlock data, double share) {
        int[] train = fold.split().train();
        float[] patterns = fold.fitted() instanceof StripModels models ? models.pattern(train) : patterns(fold, data);
        for (int time = 0; time < data.times(); time++) {
            Matrix weights = fold.fitted().weights(time, new int[1]);
            int at = start + time * layout.width();
            for (int feature = 0; feature < layout.features(); feature++) {
                double unit = units.units()[feature];
                values[at + layout.weightsAt() + feature] += (float) (share * weights.get(0, feature) / unit);
                values[at + layout.patternsAt() + feature] +=
                        (float) (share * patterns[feature * PANEL + time] * unit / Math.max(1, train.length - 1));
            }
        }
    }

    /** The scatter of the training examples times the weights, time by time, as [feature][16]. */
    private float[] patterns(TrainedFold fold, TimeBlock data) {
        float[] patterns = new float[layout.features() * PANEL];
        for (int time = 0; time < data.times(); time++) {
            Matrix pattern = pattern(
                    fold.fitted().weights(time, new int[1]),
                    data.matrices()[time],
                    fold.split().train());
            for (int feature = 0; feature < layout.features(); feature++) {
                patterns[feature * PANEL + time] = pattern.get(0, feature);
            }
        }
        return patterns;
    }

    private Matrix pattern(Matrix weights, Matrix x, int[] train) {
        var outputs = new Matrix(1, x.rows());
        double mean = 0;
        for (int example : train) {
            outputs.set(0, example, host.dot(weights, 0, x, example));
            mean += outputs.get(0, example);
        }
        mean /= train.length;
        for (int example : train) {
            outputs.set(0, example, (float) (outputs.get(0, example) - mean));
        }
        return host.multiply(outputs, x);
    }
}
