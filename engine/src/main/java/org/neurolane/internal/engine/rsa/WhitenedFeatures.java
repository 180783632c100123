package org.neurolane.internal.engine.rsa;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.models.Estimator;
import org.neurolane.internal.engine.models.FitContext;
import org.neurolane.internal.engine.models.Fitted;
import org.neurolane.internal.engine.models.Fold;
import org.neurolane.internal.engine.models.Predictor;
import org.neurolane.internal.engine.models.StripModels;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.engine.tiles.Tiling;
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

    /** As {@link Estimator#fit(TimeBlock, Fold, Whitening)}, for a block of these rows at a tile's times. */
    Fitted fit(Estimator estimator, Tiling.Tile tile, int[] rows, Fold fold) {
        Function<int[], TimeBlock> block = some -> new TimeBlock(this, tile.firstTime(), tile.times(), some);
        TimeBlock own = block.apply(rows);
        boolean wholeStrip = tile.times() == PANEL;
        TimeBlock whitened = !wholeStrip
                ? own
                : new TimeBlock(
                        units,
                        rows.length,
                        PANEL,
                        times(),
                        own::matrices,
                        () -> lend(tile.firstTime() / PANEL, rows, fold.context()));
        Fitted fitted = estimator.fit(whitened, List.of(fold)).getFirst();
        return new Fitted() {
            @Override
            public List<Predictor> predictors() {
                return Each.map(fitted.predictors(), predictor -> predictor.after(host, whitening));
            }

            @Override
            public Matrix decide(Primitives primitives, TimeBlock unwhitened, int[] examples) {
                // By now another fold has taken over the strip that was lent.
                return fitted instanceof StripModels
                        ? fitted.decide(primitives, block.apply(Each.take(rows, examples)), Each.index(examples.length))
                        : fitted.decide(primitives, own, examples);
            }
        };
    }

    /** Some rows of a strip, in the context's one array, which unlike a new one is in the cache. */
    private float[] lend(int index, int[] rows, FitContext context) {
        float[] whole = strip(index);
        float[] lent = context.strip(offset(rows.length));
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(whole, offset(rows[i]), lent, offset(i), offset(1));
        }
        return lent;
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
