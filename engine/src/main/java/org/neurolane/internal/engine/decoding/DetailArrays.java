package org.neurolane.internal.engine.decoding;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.design.DesignArrays;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.ResultArray;
import org.neurolane.internal.engine.tiles.TileStore;
import org.neurolane.internal.engine.tiles.Tiling;

/** Writes the arrays that describe the observed labels' models: folds' scores, decisions, weights and choices. */
final class DetailArrays {
    private final Result frame;
    private final Tiling tiling;
    private final TileStore tiles;
    private final DetailLayout layout;
    private final int times;
    private final int threads;

    DetailArrays(Result frame, Tiling tiling, TileStore tiles, int threads) {
        this.threads = threads;
        this.frame = frame;
        this.tiling = tiling;
        this.tiles = tiles;
        layout = DetailLayout.of(frame.contents().description().numbers("details"));
        times = tiling.times();
    }

    /** Returns the confusion matrices; none for regression. */
    int[] write(ArraySink out) {
        List<String> metrics = frame.metrics();
        for (int metric = 0; metric < metrics.size() && !frame.pooled(); metric++) {
            writeByFold(FOLD_SCORE.of(metrics.get(metric)), metric * layout.folds(), score -> score, out);
        }
        for (Description searched : frame.contents().description().children("search")) {
            double[] values = searched.numbers("values");
            DoubleUnaryOperator value = choice -> Double.isNaN(choice) ? choice : values[(int) choice];
            writeByFold(CHOSEN.of(searched.text("name")), layout.choicesAt(), value, out);
        }

        if (layout.features() > 0) {
            writeMean(WEIGHTS, layout.weightsAt(), false, out);
            writeMean(PATTERNS, layout.patternsAt(), false, out);
        }
        if (layout.features() > 0 && tiling.lanesPerTile() > 1 && tiling.areExtended(tiles)) {
            writeMean(NULL_WEIGHTS, layout.weightsAt(), true, out);
            writeMean(NULL_PATTERNS, layout.patternsAt(), true, out);
        }
        return writeDecisions(frame.classes().size(), out);
    }

    /** A part of one repeat's details, as [time][value]. */
    private float[][] read(int repeat, boolean shuffled, int at, int length) {
        var values = new float[times][length];
        for (int time = 0; time < times; time++) {
            Tiling.Tile tile = tiling.tile(0, repeat, 0, time, 0, 0);
            int own = time - tile.firstTime();
            int start = shuffled ? tiling.nullDetailsAt(tile, own) : tiling.detailsAt(tile, own);
            tiles.read(tile.index(), start + at, values[time], 0, length);
        }
        return values;
    }

    private void writeByFold(ResultArray array, int at, DoubleUnaryOperator meaning, ArraySink out) {
        try (var appender = out.open(array.name(), tiling.repeats(), layout.folds(), times)) {
            float[] byFold = new float[layout.folds() * times];
            for (int repeat = 0; repeat < tiling.repeats(); repeat++) {
                float[][] byTime = read(repeat, false, at, layout.folds());
                for (int i = 0; i < byFold.length; i++) {
                    byFold[i] = (float) meaning.applyAsDouble(byTime[i % times][i / times]);
                }
                appender.append(byFold);
            }
        }
    }

    private void writeMean(ResultArray array, int at, boolean shuffled, ArraySink out) {
        int features = layout.features();
        int repeats = shuffled ? Math.min(tiling.repeats(), tiling.permutations()) : tiling.repeats();
        float[] mean = new float[times * features];
        for (int repeat = 0; repeat < repeats; repeat++) {
            float[][] values = read(repeat, shuffled, at, features);
            for (int time = 0; time < times; time++) {
                for (int feature = 0; feature < features; feature++) {
                    mean[time * features + feature] += values[time][feature] / repeats;
                }
            }
        }
        out.put(array, mean, times, features);
    }

    private int[] writeDecisions(int classes, ArraySink out) {
        int[] examples = frame.contents().arrays().ints(DesignArrays.EXAMPLES);
        double[] truths = frame.contents().arrays().doubles(DesignArrays.TRUTHS);
        int trials = examples.length / tiling.repeats();
        int each = layout.valuesPerExample();
        var curves = new ClassificationCurves(times, classes);
        int[] shape = each == 1
                ? new int[] {tiling.repeats(), trials, times}
                : new int[] {tiling.repeats(), trials, times, each};
        try (var appender = out.open(DECISIONS.name(), shape)) {
            float[] byTrial = new float[trials * times * each];
            for (int repeat = 0; repeat < tiling.repeats(); repeat++) {
                float[][] byTime = read(repeat, false, layout.decisionsAt(), layout.examples() * each);
                for (int trial = 0; trial < trials; trial++) {
                    copyExample(byTime, examples[repeat * trials + trial], byTrial, trial * times * each);
                }
                appender.append(byTrial);
                if (classes > 0) {
                    curves.add(
                            byTime,
                            Arrays.copyOfRange(truths, repeat * layout.examples(), (repeat + 1) * layout.examples()),
                            threads);
                }
            }
        }
        return classes > 0 ? curves.write(out) : new int[0];
    }

    private void copyExample(float[][] byTime, int example, float[] into, int at) {
        int each = layout.valuesPerExample();
        for (int time = 0; time < times; time++) {
            for (int value = 0; value < each; value++) {
                into[at + time * each + value] = example < 0 ? Float.NaN : byTime[time][example * each + value];
            }
        }
    }
}
