package org.neurolane.internal.engine.decoding;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.engine.design.Design;
import org.neurolane.internal.engine.design.Folds;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.design.Targets;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.models.Estimator;
import org.neurolane.internal.engine.models.Labellings;
import org.neurolane.internal.engine.models.Workshop;
import org.neurolane.internal.engine.preprocess.NoiseCovariance;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.kernels.Backend;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** The decoding loop's inner part: trains and tests one tile's lanes, at its times, through all folds. */
final class TileDecoder {
    private final Workload work;
    private final Tiling tiling;
    private final Tiling.Tile tile;
    private final Features features;
    private final Design design;
    private final Partition partition;
    private final Workshop workshop;
    /** In lane l, example i has the labels of example {@code sources[l][i]}. */
    private final int[][] sources;

    private final Map<Integer, Whitening> whitenings = new HashMap<>();

    TileDecoder(Workload work, Tiling tiling, Tiling.Tile tile, Features all, Backend backend) {
        this.work = work;
        this.tiling = tiling;
        this.tile = tile;
        Workload.View view = work.views().get(tile.view());
        int[] some = view.features();
        features = some == null ? all : all.select(some);
        design = view.design();
        partition = design.partition(tile.repeat());
        workshop = new Workshop(backend, design.validation().seed());
        sources = new int[tile.lanes()][];
        for (int lane = 0; lane < sources.length; lane++) {
            sources[lane] = design.sources(tile.repeat(), tile.firstLane() + lane);
        }
    }

    float[] run() {
        float[] values = new float[tiling.length(tile)];
        for (int first = 0; first < tile.times() && tile.lanes() > 0; first += PANEL) {
            decode(first, Math.min(PANEL, tile.times() - first), values);
        }
        int[] tally = workshop.tally();
        for (int event = 0; event < tally.length; event++) {
            values[event] = (float) tally[event];
        }
        return values;
    }

    /** Decodes some of the tile's times, counted within it. */
    private void decode(int first, int count, float[] values) {
        Matrix[] times = features.at(
                tile.firstTime() + first, count, partition.examples().rows());
        List<TrainedFold> folds = new ArrayList<>();
        for (int fold = 0; fold < partition.count(); fold++) {
            Partition.Split split = partition.split(fold, sources[0]);
            if (split.test().length > 0) {
                folds.add(new TrainedFold(fold, split, train(fold, split.train(), times)));
            }
        }
        var tester = new Tester(workshop, work.scoring(), partition, sources, folds);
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
                new DetailRecorder(
                                details,
                                workshop.host(),
                                work.scoring(),
                                features.units(),
                                values,
                                tiling.detailsAt(tile) + first * details.width())
                        .record(folds, times, tested);
            }
        }
    }

    private Estimator.Fitted train(int fold, int[] examples, Matrix[] times) {
        Targets targets = partition.targets();
        Labellings labels = Labellings.of(targets.train(), sources, examples, targets.classes());
        int[] groups = design.validation().folds().equals(Folds.GROUPS)
                ? Arrays.stream(examples)
                        .map(example -> targets.groups()[example])
                        .toArray()
                : new int[0];
        if (!work.noiseNormalisation()) {
            return work.estimator()
                    .fit(new Estimator.Fold(times, features.units(), examples, groups, labels), workshop);
        }
        // This step reads the labels, so such a tile has one lane.
        Primitives host = workshop.host();
        int[] rows = Arrays.stream(examples)
                .map(example -> partition.examples().rows()[example])
                .toArray();
        Whitening whitening = whitenings.computeIfAbsent(
                fold, _ -> NoiseCovariance.whitening(host, features, rows, labels.values()[0]));
        Matrix[] whitened =
                Arrays.stream(times).map(x -> whitening.apply(host, x)).toArray(Matrix[]::new);
        Estimator.Fitted fitted = work.estimator()
                .fit(new Estimator.Fold(whitened, whitening.units(), examples, groups, labels), workshop);
        return new Estimator.Fitted(
                fitted.predictors().stream()
                        .map(predictor -> predictor.after(host, whitening))
                        .toList(),
                fitted.choices());
    }

    /** From the tester's [metric][time][lane][test time] to the tile's order. */
    private void keep(float[] scores, int first, int count, float[] values) {
        int width = tiling.testTimes();
        for (int metric = 0, from = 0; metric < tiling.metrics(); metric++) {
            for (int time = first; time < first + count; time++) {
                for (int lane = 0; lane < tile.lanes(); lane++, from += width) {
                    System.arraycopy(scores, from, values, tiling.scoresAt(tile, metric, lane) + time * width, width);
                }
            }
        }
    }
}
