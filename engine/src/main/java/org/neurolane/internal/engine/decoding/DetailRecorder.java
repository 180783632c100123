package org.neurolane.internal.engine.decoding;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.ArrayList;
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
        if (layout.features() > 0) {
            addWeights(folds, data);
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

    /** Adds the folds' mean of the first row's weights, and of their pattern Cov(X) w (Haufe et al. 2014). */
    private void addWeights(List<TrainedFold> folds, TimeBlock data) {
        List<TrainedFold> others = new ArrayList<>();
        for (TrainedFold fold : folds) {
            if (fold.fitted() instanceof StripModels models) {
                addStrip(models, fold.split().train(), data.times(), 1.0 / folds.size());
            } else {
                others.add(fold);
            }
        }
        double share = (double) others.size() / folds.size();
        for (int time = 0; time < data.times() && share > 0; time++) {
            MeanModels mean = MeanModels.ofObserved(host, others, time, data.matrices()[time]);
            for (int feature = 0; feature < layout.features(); feature++) {
                add(
                        time,
                        feature,
                        share * mean.weights().get(0, feature),
                        share * mean.patterns().get(0, feature));
            }
        }
    }

    /** Models that lie along the times find their pattern in that layout too. */
    private void addStrip(StripModels models, int[] train, int times, double share) {
        float[] scatter = models.pattern(train);
        for (int time = 0; time < times; time++) {
            Matrix weights = models.weights(time, new int[1]);
            for (int feature = 0; feature < layout.features(); feature++) {
                double pattern = share * scatter[feature * PANEL + time] / Math.max(1, train.length - 1);
                add(time, feature, share * weights.get(0, feature), pattern);
            }
        }
    }

    /** From stored units to the input's. */
    private void add(int time, int feature, double weight, double pattern) {
        int at = start + time * layout.width() + feature;
        values[at + layout.weightsAt()] += (float) (weight / units.units()[feature]);
        values[at + layout.patternsAt()] += (float) (pattern * units.units()[feature]);
    }
}
