package org.neurolane.internal.engine.models;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** Models behind a noise normalisation. They take it into their weights only on demand, since a test needs none. */
final class WhitenedFit implements Fitted {
    private final Primitives host;
    private final Whitening whitening;
    private final Fitted behind;
    private @Nullable List<Predictor> predictors;

    /** Only the fold's training examples are whitened for it. */
    WhitenedFit(Estimator estimator, TimeBlock data, Fold fold, Whitening whitening) {
        host = fold.context().host();
        this.whitening = whitening;
        var training = new Fold(Each.index(fold.rows().length), fold.groups(), fold.labels(), fold.context());
        behind = estimator
                .fit(whitening.apply(host, data, fold.rows()), List.of(training))
                .getFirst();
    }

    @Override
    public List<Predictor> predictors() {
        if (predictors == null) {
            predictors = Each.map(behind.predictors(), predictor -> predictor.after(host, whitening));
        }
        return predictors;
    }

    @Override
    public int choice(int time) {
        return behind.choice(time);
    }

    @Override
    public Matrix decide(Primitives primitives, TimeBlock data, int[] examples) {
        return behind.decide(primitives, whitening.apply(primitives, data, examples), Each.index(examples.length));
    }
}
