package org.neurolane.internal.engine.models;

import java.util.ArrayList;
import java.util.List;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.preprocess.Mapping;
import org.neurolane.internal.engine.preprocess.Projection;
import org.neurolane.internal.engine.preprocess.Scaler;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * Scaling, PCA and a model.
 *
 * @param pca components, or below 1 a share of the variance; 0 for none
 */
record Pipeline(Scaling scaling, double pca, Learner learner) implements Estimator {
    @Override
    public Fitted fit(Fold fold, FitContext context) {
        Primitives host = context.host();
        int count = fold.times().length;
        List<List<Mapping>> steps = new ArrayList<>();
        List<Predictor> fitted = learner.fit(count, time -> prepare(host, fold, time, steps), fold.labels(), context);
        List<Predictor> predictors = new ArrayList<>();
        for (int time = 0; time < count; time++) {
            Predictor predictor = fitted.get(time);
            for (Mapping step : steps.get(time).reversed()) {
                predictor = predictor.after(host, step);
            }
            predictors.add(predictor);
        }
        return new Fitted(predictors, new int[count]);
    }

    private Training prepare(Primitives host, Fold fold, int time, List<List<Mapping>> steps) {
        Scaler scaler = Scaler.fit(host, scaling, fold.times()[time], fold.rows(), fold.units());
        Matrix x = scaler.mapping().apply(host, fold.times()[time], fold.rows());
        if (pca == 0) {
            steps.add(List.of(scaler.mapping()));
            return new Training(x, scaler.unit(), scaler.centre());
        }
        Projection projection = Projection.fit(host, x, pca);
        steps.add(List.of(scaler.mapping(), projection));
        return new Training(
                projection.apply(host, x),
                scaler.unit(),
                new float[projection.axes().stride()]);
    }

    @Override
    public long fitsPerModel(int examples) {
        return 1;
    }
}
