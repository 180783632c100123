package org.neurolane.internal.engine.decoding;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.design.Examples;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.features.StoredFeatures;
import org.neurolane.internal.engine.models.Learner;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.TileStore;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.backend.Backend;

/** The decoding loop's outer part: prepares each version's features in turn, and spreads its tiles over threads. */
public final class DecodingJob implements Job {
    private final Workload work;
    private final Tiling tiling;
    private final Result frame;
    private final Resources resources;

    /** {@code frame} describes the analysis; the tiling is added to it. */
    public DecodingJob(Workload work, Result frame, Resources resources) {
        this.work = work;
        this.resources = resources;
        tiling = Tiling.of(work, resources.memory(), resources.backend().rowsPerBatch());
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
        return tiling.shard(index, count);
    }

    @Override
    public void compute(int[] tiles, TileStore store) {
        Backend backend = resources.backend().forJob(estimate().operations() * tiles.length / tiles());
        resources.progress().begin("Decoding", tiles.length);
        for (int first = 0; first < tiles.length; ) {
            int version = tiling.tile(tiles[first]).version();
            Trials trials = work.versions().get(version).get();
            do {
                first = computeSharingFeatures(trials, tiles, first, store, backend);
            } while (first < tiles.length && tiling.tile(tiles[first]).version() == version);
        }
    }

    /** Computes the tiles from {@code first} on that have its features, and returns where they end. */
    private int computeSharingFeatures(Trials trials, int[] tiles, int first, TileStore store, Backend backend) {
        Tiling.Tile lead = tiling.tile(tiles[first]);
        Examples examples = work.design().partition(lead.repeat()).examples();
        int end = first;
        while (end < tiles.length
                && tiling.tile(tiles[end]).version() == lead.version()
                && (!examples.averaged() || tiling.tile(tiles[end]).repeat() == lead.repeat())) {
            end++;
        }
        int[][] rows = examples.featureRows(trials.trialCount());
        int threads = resources.threadsFor(workingBytes());
        try (var features = new StoredFeatures(trials, rows, work.layout(), resources)) {
            Parallel.forEach(threads, end - first, i -> {
                Tiling.Tile tile = tiling.tile(tiles[first + i]);
                store.put(tile.index(), new TileDecoder(work, tiling, tile, features, backend).run());
                resources.progress().advance(1);
            });
        }
        return end;
    }

    private long workingBytes() {
        long examples = work.design().partition(0).folds().length;
        long features = work.features();
        long size = work.estimator().learner().isLinear() ? Math.min(examples, 2 * features) : examples;
        long solver = 5 * size * size
                + 4 * examples * features
                + 8 * examples * tiling.lanesPerTile() * work.scoring().outputs();
        long tile = Math.min(PANEL, tiling.timesPerTile())
                * (Tiling.floatsPerTime(work) + tiling.lanesPerTile() * Tiling.floatsPerLane(work, tiling.testTimes()));
        return Float.BYTES * (solver + tile + examples * work.layout().features() * PANEL);
    }

    @Override
    public Estimate estimate() {
        Partition partition = work.design().partition(0);
        Learner learner = work.estimator().learner();
        int examples = partition.folds().length;
        int training = partition.count() == 1 ? examples / 2 : examples - examples / partition.count();
        long slices = (long) tiling.versions() * tiling.views();
        long labellings = (long) tiling.repeats() + tiling.permutations();
        long sets =
                slices * tiling.times() * partition.count() * work.estimator().fitsPerModel();
        double fitting = (double) sets
                * tiling.repeats()
                * tiling.laneBlocks()
                * learner.operations(training, work.features(), tiling.lanesPerTile());
        double perTest =
                2.0 * labellings * work.scoring().outputs() * learner.floatsPerOutput(training, work.features())
                        + (learner.isLinear()
                                ? 0
                                : 2.0 * tiling.repeats() * tiling.laneBlocks() * training * work.features());
        double testing = perTest * slices * tiling.times() * tiling.testTimes() * examples;
        long cells = slices * tiling.times() * tiling.testTimes() * tiling.metrics();
        long details = (long) tiling.repeats() * tiling.times() * tiling.detailWidth();
        return new Estimate(
                sets * labellings,
                fitting + testing,
                workingBytes(),
                (long) Float.BYTES * examples * work.layout().features() * Matrix.padded(tiling.times()),
                Float.BYTES * (cells * labellings + details),
                Float.BYTES
                        * (cells * (tiling.permutations() + 8) + details + (long) tiling.permutations() * examples));
    }
}
