package org.neurolane.internal.engine.rsa;

import static java.util.Objects.requireNonNull;
import static org.neurolane.internal.engine.settings.ValidationSettings.METRIC;
import static org.neurolane.internal.engine.settings.ValidationSettings.PLAIN_NULL;
import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.decoding.DecodingPlan;
import org.neurolane.internal.engine.decoding.FoldLoop;
import org.neurolane.internal.engine.design.ClassPairs;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.models.Estimator;
import org.neurolane.internal.engine.models.FitContext;
import org.neurolane.internal.engine.models.Fitted;
import org.neurolane.internal.engine.models.Fold;
import org.neurolane.internal.engine.models.Linear;
import org.neurolane.internal.engine.models.SharedPairs;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.engine.tiles.Tiling;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Scoring;

/**
 * Runs the decoding loop on each pair of classes. Where the models of all pairs can be fitted together, a tile is all
 * pairs at one time, and the loop is handed those models; otherwise it fits each pair, with the shuffles as lanes.
 * A noise normalisation reads the labels, so each shuffle then has its own, and is fitted by itself.
 */
final class PairAccuracy extends PairWork {
    /** With fewer classes there is too little to share. */
    private static final int FEWEST_SHARING = 6;

    private static final long MOST_SHARED_FLOATS = 1 << 25;
    private static final int MOST_LANES = 256;
    /** Enough to repay taking a pair out of the noise. */
    private static final int MOST_LANES_WHITENED = 16;

    private static final int FITS_PER_TILE = 2048;
    private static final int USUAL_ITERATIONS = 25;

    private final Estimator estimator;
    private final Scoring scoring;
    private final int features;
    private final int examplesOfPair;
    private final @Nullable SharedPairs shared;
    private final boolean whitensShuffles;
    private final Tiling tiling;

    PairAccuracy(DecodingPlan plan, Primitives host) {
        super(plan, host);

        Partition partition = design.partition(0);

        estimator = Estimator.of(plan.settings(), List.of("first", "second"));
        scoring = Estimator.scoring(
                estimator.learner().readout(), 2, plan.settings().get(METRIC));
        features = plan.layout().features();
        examplesOfPair = Math.ceilDiv(2 * partition.folds().length, pairs.classes());
        boolean oneKind = whitens || Arrays.stream(plan.layout().channelKinds()).allMatch(kind -> kind == 0);
        boolean pays = pairs.classes() >= FEWEST_SHARING
                && design.permutations() == 0
                && features <= 8 * examplesOfPair
                && partition.count() <= examplesOfPair
                && sharedFloats() <= MOST_SHARED_FLOATS;
        shared = pays ? SharedPairs.of(estimator, oneKind).orElse(null) : null;
        whitensShuffles =
                whitens && design.permutations() > 0 && !plan.settings().has(PLAIN_NULL);
        // The noise is estimated over all times, which a tile then should not repeat.
        tiling = shared != null
                ? cut(1, 1, pairs.count())
                : whitensShuffles ? cut(MOST_LANES_WHITENED, Integer.MAX_VALUE, 1) : pairByPair();
    }

    private Tiling pairByPair() {
        int lanes = cut(MOST_LANES, 1, 1).lanesPerTile();
        long perTime = (long) design.partition(0).count()
                * (estimator.learner().isLinear() ? lanes : examplesOfPair)
                * features;
        int times = Integer.highestOneBit(Math.clamp(
                Math.min((long) pairs.count() * plan.layout().windows().count() / 16, (1 << 23) / perTime), 1, PANEL));
        int pairsPerTile = Math.min(
                pairs.count() / 8,
                FITS_PER_TILE
                        / times
                        / Math.ceilDiv(lanes, PANEL)
                        / Math.min(design.partition(0).count(), examplesOfPair));
        return cut(MOST_LANES, times, pairsPerTile);
    }

    private long sharedFloats() {
        Partition partition = design.partition(0);
        return Matrix.padded(features)
                * (pairs.count() * (partition.count() + 7L)
                        + (long) pairs.classes() * features
                        + 3L * partition.folds().length);
    }

    @Override
    public Tiling tiling() {
        return tiling;
    }

    @Override
    void fill(Tiling.Tile tile, Features stored, FoldNoise noise, FitContext context, float[] values) {
        Partition whole = design.partition(tile.repeat());
        var classes = new ClassPairs(whole, design);
        if (whitensShuffles) {
            fillLaneByLane(tile, classes, stored, noise, context, values);
            return;
        }
        Matrix all = shared == null
                ? null
                : stored.at(tile.firstTime(), 1, whole.examples().rows())[0];
        List<Fits> ready =
                all == null ? List.of() : fitTogether(all, stored.units(), tile.repeat(), noise, context.host());
        for (int i = 0; i < tile.columns(); i++) {
            int pair = tile.firstColumn() + i;
            Partition partition = classes.partition(pairs.first(pair), pairs.second(pair));
            var data = all == null
                    ? new TimeBlock(
                            stored,
                            tile.firstTime(),
                            tile.times(),
                            partition.examples().rows())
                    : new TimeBlock(
                            new Matrix[] {all.select(classes.examples(pairs.first(pair), pairs.second(pair)))},
                            stored.units(),
                            1);
            int[][] sources = classes.sources(partition, tile.repeat(), tile.firstLane(), tile.lanes());
            var loop = new FoldLoop(context, partition, design.folds(), sources);
            List<Fold> folds = loop.folds(0);
            List<Fitted> fitted = Each.list(folds.size(), fold -> {
                int index = loop.index(fold);
                if (!ready.isEmpty() && ready.get(index).outcomes()[pair] == Fits.Outcome.SOLVED) {
                    return row(ready.get(index), pair);
                }
                return noise.whitens()
                        ? estimator.fit(data, folds.get(fold), noise.folds().get(index))
                        : estimator.fit(data, List.of(folds.get(fold))).getFirst();
            });
            float[] scores = loop.score(fitted, scoring, data);
            for (int cell = 0; cell < scores.length; cell++) {
                values[tile.at(0, cell % tile.lanes(), cell / tile.lanes()) + i] = scores[cell];
            }
        }
    }

    /** For a tile of one pair at all times. */
    private void fillLaneByLane(
            Tiling.Tile tile,
            ClassPairs classes,
            Features stored,
            FoldNoise noise,
            FitContext context,
            float[] values) {
        Partition pair = classes.partition(pairs.first(tile.firstColumn()), pairs.second(tile.firstColumn()));
        int[][] sources = classes.sources(pair, tile.repeat(), tile.firstLane(), tile.lanes());
        Function<int[], List<Whitening>> shuffled = noise.shuffling(stored, pair);
        for (int lane = 0; lane < sources.length; lane++) {
            List<Whitening> whitenings = tile.firstLane() + lane == 0 ? noise.folds() : shuffled.apply(sources[lane]);
            var loop = new FoldLoop(context, pair, design.folds(), new int[][] {sources[lane]});
            for (int first = 0; first < tile.times(); first += PANEL) {
                var data = new TimeBlock(
                        stored,
                        first,
                        Math.min(PANEL, tile.times() - first),
                        pair.examples().rows());
                List<Fold> folds = loop.folds(first);
                List<Fitted> fitted = Each.list(
                        folds.size(), fold -> estimator.fit(data, folds.get(fold), whitenings.get(loop.index(fold))));
                float[] scores = loop.score(fitted, scoring, data);
                System.arraycopy(scores, 0, values, tile.at(0, lane, first), scores.length);
            }
        }
    }

    /** For each fold, the models of all pairs. */
    private List<Fits> fitTogether(Matrix x, FeatureUnits units, int repeat, FoldNoise noise, Primitives host) {
        SharedPairs model = requireNonNull(shared);
        Partition whole = design.partition(repeat);
        var classes = new ClassPairs(whole, design);
        List<Fits> folds = new ArrayList<>();
        for (int fold = 0; fold < whole.count(); fold++) {
            int[][] members = classes.training(fold);
            if (noise.whitens()) {
                Whitening whitening = noise.folds().get(fold);
                folds.add(whitening.pullBack(
                        host, model.fit(host, whitening.apply(host, x), whitening.units(), members)));
            } else {
                folds.add(model.fit(host, x, units, members));
            }
        }
        return folds;
    }

    private static Fitted row(Fits all, int pair) {
        Fits one = Fits.empty(1, all.weights().columns());
        one.copyRow(0, all, pair);
        return () -> List.of(new Linear(one));
    }

    @Override
    double operations() {
        if (whitensShuffles) {
            double noise =
                    4.0 * examplesOfPair * features * plan.layout().channels().size();
            return tiling.lanesPerTile() * (noise + estimator.learner().operations(examplesOfPair, features, 1));
        }
        return shared != null
                ? 6.0 * USUAL_ITERATIONS * features * features
                : estimator.learner().operations(examplesOfPair, features, tiling.lanesPerTile());
    }

    @Override
    long workingFloats() {
        long size = estimator.learner().isLinear() ? Math.min(examplesOfPair, 2L * features) : examplesOfPair;
        int times = Math.min(PANEL, tiling.timesPerTile());
        long models = (long) Math.min(design.partition(0).count(), examplesOfPair)
                * times
                * features
                * (estimator.learner().isLinear() ? 2L * tiling.lanesPerTile() : examplesOfPair);
        return (shared != null ? sharedFloats() : 0)
                + 5 * size * size
                + models
                + examplesOfPair * ((4L + 2L * times) * features + 2L * PANEL * tiling.lanesPerTile());
    }
}
