package org.neurolane.internal.engine.rsa;

import java.util.stream.IntStream;
import org.neurolane.internal.engine.decoding.DecodingPlan;
import org.neurolane.internal.engine.design.Design;
import org.neurolane.internal.engine.design.Examples;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.features.StoredFeatures;
import org.neurolane.internal.engine.models.FitContext;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.TileStore;
import org.neurolane.internal.kernels.Matrix;

/** Prepares each repeat's features and noise, and spreads its tiles of pairs over threads. */
final class RdmJob implements Job {
    private final DecodingPlan plan;
    private final PairMeasure measure;
    private final RdmTiling tiling;
    private final Result frame;
    private final Resources resources;

    RdmJob(DecodingPlan plan, PairMeasure measure, Result frame, Resources resources) {
        this.plan = plan;
        this.measure = measure;
        this.resources = resources;
        tiling = measure.tiling();
        this.frame = frame.with("tiling", tiling.numbers());
    }

    @Override
    public Result frame() {
        return frame;
    }

    @Override
    public int tiles() {
        return tiling.count();
    }

    @Override
    public int[] shard(int index, int count) {
        return IntStream.range((int) ((long) tiles() * index / count), (int) (tiles() * (index + 1L) / count))
                .toArray();
    }

    @Override
    public void compute(int[] tiles, TileStore store) {
        resources.progress().begin("Comparing classes", tiles.length);
        for (int next = 0; next < tiles.length; ) {
            Examples examples =
                    plan.design().partition(tiling.tile(tiles[next]).repeat()).examples();
            int[][] rows = examples.featureRows(plan.trials().trialCount());
            try (var features = new StoredFeatures(plan.trials(), rows, plan.layout(), resources)) {
                do {
                    next = computeRepeat(tiles, next, features, store);
                } while (next < tiles.length && !examples.averaged());
            }
        }
    }

    /** Computes the tiles from {@code first} on that are of its repeat, and returns where they end. */
    private int computeRepeat(int[] tiles, int first, Features features, TileStore store) {
        int repeat = tiling.tile(tiles[first]).repeat();
        int end = first;
        while (end < tiles.length && tiling.tile(tiles[end]).repeat() == repeat) {
            end++;
        }
        Design design = plan.design();
        int threads = resources.threadsFor(workingBytes());
        FoldNoise noise = plan.settings().preprocessing().noiseNormalisation()
                ? FoldNoise.of(
                        resources.backend().host(),
                        features,
                        design.partition(repeat),
                        design.sources(repeat, 0),
                        threads)
                : FoldNoise.NONE;
        Parallel.forEach(threads, end - first, i -> {
            RdmTiling.Tile tile = tiling.tile(tiles[first + i]);
            var context =
                    new FitContext(resources.backend(), design.validation().seed());
            float[] values = new float[tile.length()];
            if (tile.lanes() > 0) {
                measure.compute(tile, features, noise, context, values);
            }
            int[] tally = context.tally();
            for (int event = 0; event < tally.length; event++) {
                values[event] = (float) tally[event];
            }
            store.put(tile.index(), values);
            resources.progress().advance(1);
        });
        return end;
    }

    private long workingBytes() {
        long examples = plan.design().partition(0).folds().length;
        long noise = plan.settings().preprocessing().noiseNormalisation()
                ? Math.min(Matrix.PANEL, tiling.times())
                        * examples
                        * plan.layout().features()
                : 0;
        return Float.BYTES * (measure.workingFloats() + noise + tiling.tile(0).length());
    }

    @Override
    public Estimate estimate() {
        Partition partition = plan.design().partition(0);
        long cells = (long) tiling.times() * tiling.pairs();
        long labellings = (long) tiling.repeats() + tiling.permutations();
        long sets =
                cells * partition.count() * plan.settings().model().candidates().size();
        return new Estimate(
                sets * labellings,
                measure.operations() * sets * tiling.repeats() * Math.ceilDiv(tiling.lanes(0), tiling.lanesPerTile()),
                workingBytes(),
                (long) Float.BYTES
                        * partition.folds().length
                        * plan.layout().features()
                        * Matrix.padded(tiling.times()),
                Float.BYTES * cells * labellings,
                Float.BYTES
                        * (cells * (tiling.permutations() > 0 ? 10 : 2) + 4L * tiling.permutations() * tiling.times()));
    }
}
