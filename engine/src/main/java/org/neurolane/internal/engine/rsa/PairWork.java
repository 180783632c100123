package org.neurolane.internal.engine.rsa;

import static org.neurolane.internal.engine.settings.ScalingSettings.NOISE_NORMALISATION;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.neurolane.internal.engine.decoding.DecodingPlan;
import org.neurolane.internal.engine.design.Design;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.models.Candidates;
import org.neurolane.internal.engine.models.FitContext;
import org.neurolane.internal.engine.tiles.Job;
import org.neurolane.internal.engine.tiles.TileWork;
import org.neurolane.internal.engine.tiles.Tiling;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** The tiles of a cross-validated value for every pair of classes. Their columns are the pairs. */
abstract class PairWork implements TileWork {
    final DecodingPlan plan;
    final Design design;
    final Pairs pairs;
    final boolean whitens;
    private final Primitives host;

    PairWork(DecodingPlan plan, Primitives host) {
        this.plan = plan;
        this.host = host;
        design = plan.design();
        pairs = new Pairs(design.partition(0).targets().classes());
        whitens = plan.settings().has(NOISE_NORMALISATION);
    }

    /** Fills in one tile's values, given the noise of the observed labels. */
    abstract void fill(Tiling.Tile tile, Features features, FoldNoise noise, FitContext context, float[] values);

    /** Rough floating-point operations for one pair, time and fold, through all of a tile's lanes. */
    abstract double operations();

    /** Rough floats that one thread holds. */
    abstract long workingFloats();

    /** The floats of whitened features that the threads share in one repeat. */
    long whitenedFloats() {
        return 0;
    }

    /** Tiles of at most these sizes. They must depend on the analysis alone, so that shards agree. */
    final Tiling cut(int lanes, int times, int somePairs) {
        return Tiling.ofPairs(design, plan.layout().windows().count(), pairs.count(), lanes, times, somePairs);
    }

    @Override
    public Filler over(Features features, int threads) {
        Map<Integer, FoldNoise> byRepeat = new ConcurrentHashMap<>();
        return repeats -> {
            Tiling.Tile tile = repeats.getFirst().tile();
            // Tiles come in order of their repeats.
            byRepeat.remove(tile.repeat() - 2);
            FoldNoise noise = !whitens
                    ? FoldNoise.NONE
                    : byRepeat.computeIfAbsent(
                            tile.repeat(),
                            repeat -> FoldNoise.of(
                                    host, features, design.partition(repeat), design.sources(repeat, 0), threads));
            fill(
                    tile,
                    features,
                    noise,
                    repeats.getFirst().context(),
                    repeats.getFirst().values());
        };
    }

    @Override
    public Job.Estimate estimate() {
        Tiling tiling = tiling();
        Partition partition = design.partition(0);
        long floatsPerTime = (long) partition.folds().length * plan.layout().features();
        long noise = whitens ? Math.min(Matrix.PANEL, tiling.times()) * floatsPerTime : 0;
        long cells = (long) tiling.times() * tiling.columns();
        long labellings = (long) tiling.repeats() + tiling.permutations();
        long sets = cells * partition.count() * Candidates.of(plan.settings()).size();
        return new Job.Estimate(
                sets * labellings,
                operations() * sets * tiling.repeats() * tiling.laneBlocks(),
                Float.BYTES * (workingFloats() + noise + tiling.length(tiling.tile(0))),
                Float.BYTES
                        * (floatsPerTime * Matrix.padded(tiling.times())
                                + Math.min(2, tiling.repeats()) * whitenedFloats()),
                Float.BYTES * cells * labellings,
                Float.BYTES
                        * (cells * (tiling.permutations() > 0 ? 10 : 2) + 4L * tiling.permutations() * tiling.times()));
    }
}
