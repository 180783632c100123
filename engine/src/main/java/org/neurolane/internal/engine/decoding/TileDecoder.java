package org.neurolane.internal.engine.decoding;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.design.Design;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.models.Estimator;
import org.neurolane.internal.engine.models.FitContext;
import org.neurolane.internal.engine.preprocess.NoiseCovariance;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.engine.tiles.Tiling;
import org.neurolane.internal.kernels.Matrix;

/** The decoding loop's inner part: trains and tests one tile's lanes, at its times, through all folds. */
final class TileDecoder {
    private final Workload work;
    private final Tiling tiling;
    private final Tiling.Tile tile;
    private final Features features;
    private final Partition partition;
    private final FitContext context;
    private final FoldLoop loop;

    private final Map<Integer, Whitening> whitenings = new HashMap<>();

    TileDecoder(Workload work, Tiling tiling, Tiling.Tile tile, Features all, FitContext context) {
        this.work = work;
        this.tiling = tiling;
        this.tile = tile;
        Workload.View view = work.views().get(tile.view());
        int[] some = view.features();
        features = some == null ? all : all.select(some);
        Design design = view.design();
        partition = design.partition(tile.repeat());
        this.context = context;
        var sources = new int[tile.lanes()][];
        for (int lane = 0; lane < sources.length; lane++) {
            sources[lane] = design.sources(tile.repeat(), tile.firstLane() + lane);
        }
        loop = new FoldLoop(context, partition, design.folds(), sources);
    }

    void fill(float[] values) {
        for (int first = 0; first < tile.times(); first += PANEL) {
            decode(first, Math.min(PANEL, tile.times() - first), values);
        }
    }

    /** Decodes some of the tile's times, counted within it. */
    private void decode(int first, int count, float[] values) {
        Matrix[] times = features.at(
                tile.firstTime() + first, count, partition.examples().rows());
        List<TrainedFold> folds = loop.train((fold, examples) -> train(fold, examples, times));
        Tester tester = loop.tester(work.scoring(), folds);
        DetailLayout details = tiling.hasDetails(tile) ? work.details() : null;
        if (work.generalize()) {
            keep(tester.atAllTimes(features, work.estimator().learner().isLinear()), first, count, values);
        }
        if (!work.generalize() || details != null) {
            Tester.OwnTimes tested = tester.atOwnTimes(times);
            if (!work.generalize()) {
                keep(tested.scores(), first, count, values);
            }
            if (details != null) {
                int start = tiling.detailsAt(tile, first);
                new DetailRecorder(details, context.host(), work.scoring(), features.units(), values, start)
                        .record(folds, times, tested);
            }
        }
    }

    private Estimator.Fitted train(int fold, int[] examples, Matrix[] times) {
        if (!work.noiseNormalisation()) {
            return loop.fit(work.estimator(), examples, times, features.units());
        }
        // This step reads the labels, so such a tile has one lane.
        int[] rows = Each.take(partition.examples().rows(), examples);
        Whitening whitening = whitenings.computeIfAbsent(
                fold,
                _ -> NoiseCovariance.whitening(
                        context.host(), features, rows, loop.labels(examples).values()[0]));
        return loop.fit(work.estimator(), examples, times, whitening);
    }

    /** From the tester's [metric][time][lane][test time] to the tile's order. */
    private void keep(float[] scores, int first, int count, float[] values) {
        int width = tile.columns();
        for (int metric = 0, from = 0; metric < tiling.metrics(); metric++) {
            for (int time = first; time < first + count; time++) {
                for (int lane = 0; lane < tile.lanes(); lane++, from += width) {
                    System.arraycopy(scores, from, values, tile.at(metric, lane, time), width);
                }
            }
        }
    }
}
