package org.neurolane.internal.engine.rsa;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.List;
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

/** A block's examples behind a noise normalisation, which mixes the channels at all its times in one product. */
final class WhitenedStrip implements Features {
    private final TimeBlock stored;
    private final FeatureUnits units;
    private final float[] strip;

    private WhitenedStrip(Primitives host, TimeBlock stored, Whitening whitening) {
        this.stored = stored;
        units = whitening.units();
        strip = new float[stored.strip().length];
        Matrix mixing = whitening.matrix().transposed();
        int channels = mixing.rows();
        int width = whitening.perChannel() * PANEL;
        for (int at = 0; at < strip.length; at += channels * width) {
            host.multiply(
                    channels,
                    width,
                    channels,
                    mixing.data(),
                    0,
                    mixing.stride(),
                    stored.strip(),
                    at,
                    width,
                    strip,
                    at,
                    width,
                    false);
        }
    }

    /** As {@link Estimator#fit(TimeBlock, Fold, Whitening)}, for models that are tested on the same block. */
    static Fitted fit(Estimator estimator, TimeBlock data, Fold fold, Whitening whitening) {
        Primitives host = fold.context().host();
        var whitened =
                new TimeBlock(new WhitenedStrip(host, data, whitening), 0, data.times(), Each.index(data.examples()));
        Fitted fitted = estimator.fit(whitened, List.of(fold)).getFirst();
        return new Fitted() {
            @Override
            public List<Predictor> predictors() {
                return Each.map(fitted.predictors(), predictor -> predictor.after(host, whitening));
            }

            @Override
            public Matrix decide(Primitives primitives, TimeBlock same, int[] examples) {
                return fitted.decide(primitives, whitened, examples);
            }
        };
    }

    @Override
    public FeatureUnits units() {
        return units;
    }

    @Override
    public int trials() {
        return stored.examples();
    }

    @Override
    public int features() {
        return stored.features();
    }

    @Override
    public int times() {
        return stored.allTimes();
    }

    @Override
    public float[] strip(int index) {
        return strip;
    }
}
