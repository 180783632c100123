package org.neurolane.internal.engine.models;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.Subspace;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.preprocess.Reduction;
import org.neurolane.internal.engine.preprocess.Scaler;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * A fold's linear models, fitted in the data's {@link Subspace}. Its predictors take coordinates.
 *
 * @param reduced [time]: the models as they were fitted
 */
record ReducedFit(Primitives host, List<Predictor> predictors, List<Predictor> reduced, List<Reduction> reductions)
        implements Fitted {
    static ReducedFit of(Pipeline pipeline, TimeBlock data, Subspace subspace, Fold fold) {
        Primitives host = fold.context().host();
        List<Reduction> reductions = new ArrayList<>();
        IntFunction<Training> sets = time -> {
            Scaler scaler = Scaler.fit(host, pipeline.scaling(), data.matrices()[time], fold.rows(), data.units());
            Matrix z = data.coordinates().matrices()[time];
            Reduction reduction = Reduction.fit(host, subspace, scaler, z, fold.rows());
            reductions.add(reduction);
            Matrix x = reduction.root().apply(host, reduction.centring().apply(host, z, fold.rows()));
            return new Training(x, scaler.unit(), new float[x.stride()], data.features());
        };
        List<Predictor> reduced = pipeline.learner().fit(data.times(), sets, fold.labels(), fold.context());
        List<Predictor> predictors = Each.list(
                data.times(),
                time -> reduced.get(time)
                        .after(host, reductions.get(time).root())
                        .after(host, reductions.get(time).centring()));
        return new ReducedFit(host, predictors, reduced, reductions);
    }

    @Override
    public Matrix decide(Primitives primitives, TimeBlock data, int[] examples) {
        return Fitted.super.decide(primitives, data.coordinates(), examples);
    }

    @Override
    public Matrix weights(int time, int[] rows) {
        return reductions
                .get(time)
                .weights(host, ((Linear) reduced.get(time)).fits().weights().select(rows));
    }
}
