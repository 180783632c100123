package org.neurolane.internal.engine.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.preprocess.Preprocessing;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Measure;
import org.neurolane.internal.kernels.decoding.Scoring;

/** Everything that is fitted in one fold. Its predictors take stored features. */
public interface Estimator {
    /**
     * The fitted models of one fold.
     *
     * @param predictors one for each time
     * @param choices for each time, the candidate that a search chose in the first lane
     */
    record Fitted(List<Predictor> predictors, int[] choices) {}

    /**
     * The training examples of one fold.
     *
     * @param times [times], each [all examples, features]
     * @param rows [training examples]: their rows in those matrices
     * @param groups if not empty, each training example's group, which inner folds keep together
     */
    record Fold(Matrix[] times, FeatureUnits units, int[] rows, int[] groups, Labellings labels) {}

    Fitted fit(Fold fold, FitContext context);

    /** Fits behind a noise normalisation, which is estimated over all times and so comes from outside. */
    default Fitted fit(Whitening whitening, Fold fold, FitContext context) {
        Primitives host = context.host();
        Matrix[] whitened =
                Arrays.stream(fold.times).map(x -> whitening.apply(host, x)).toArray(Matrix[]::new);
        Fitted fitted = fit(new Fold(whitened, whitening.units(), fold.rows, fold.groups, fold.labels), context);
        return new Fitted(
                fitted.predictors.stream()
                        .map(predictor -> predictor.after(host, whitening))
                        .toList(),
                fitted.choices);
    }

    /** The learner, or one like those among which a search chooses. */
    Learner learner();

    /** How many times a training set is fitted. */
    int fitsPerModel();

    /** The pipeline, or the search, that these settings describe. {@code classes} is empty for regression. */
    static Estimator of(
            ModelSettings model, Preprocessing preprocessing, Tuning tuning, List<String> classes, Measure goal) {
        List<Pipeline> candidates = new ArrayList<>();
        for (ModelSettings candidate : model.candidates()) {
            candidates.add(new Pipeline(
                    preprocessing.fittedScaling(),
                    preprocessing.pca(),
                    model.kind().learner(candidate, classes)));
        }
        Pipeline first = candidates.getFirst();
        return candidates.size() == 1
                ? first
                : new Search(candidates, tuning, new Scoring(first.learner().readout(), classes.size(), List.of(goal)));
    }
}
