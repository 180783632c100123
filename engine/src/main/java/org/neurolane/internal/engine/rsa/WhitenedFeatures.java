package org.neurolane.internal.engine.rsa;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.models.Estimator;
import org.neurolane.internal.engine.models.Fitted;
import org.neurolane.internal.engine.models.Fold;
import org.neurolane.internal.engine.models.Predictor;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** All examples behind one fold's noise normalisation. The latest strips are kept, since every pair asks for them. */
final class WhitenedFeatures implements Features {
    static final int KEPT_STRIPS = 2;

    private final Primitives host;
    private final Features stored;
    private final Whitening whitening;
    private final FeatureUnits units;
    private final Map<Integer, float[]> strips = new HashMap<>();

    WhitenedFeatures(Primitives host, Features stored, Whitening whitening) {
        this.host = host;
        this.stored = stored;
        this.whitening = whitening;
        units = whitening.units();
    }

    /** As {@link Estimator#fit(TimeBlock, Fold, Whitening)}, given a block of these features, on which it is tested. */
    Fitted fit(Estimator estimator, TimeBlock whitened, Fold fold) {
        Fitted fitted = estimator.fit(whitened, List.of(fold)).getFirst();
        return new Fitted() {
            @Override
            public List<Predictor> predictors() {
                return Each.map(fitted.predictors(), predictor -> predictor.after(host, whitening));
            }

            @Override
            public Matrix decide(Primitives primitives, TimeBlock unwhitened, int[] examples) {
                return fitted.decide(primitives, whitened, examples);
            }
        };
    }

    @Override
    public synchronized float[] strip(int index) {
        strips.keySet().removeIf(kept -> !strips.containsKey(index) && kept != index - 1);
        return strips.computeIfAbsent(
                index,
                _ -> whitening.apply(host, stored.strip(index), Each.index(trials()), new float[offset(trials())]));
    }

    @Override
    public FeatureUnits units() {
        return units;
    }

    @Override
    public int trials() {
        return stored.trials();
    }

    @Override
    public int features() {
        return stored.features();
    }

    @Override
    public int times() {
        return stored.times();
    }
}
