package org.neurolane.internal.engine.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.neurolane.DecodingResult;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.decoding.Oracles.Oracle;

/** Decoding as a plain loop in double precision, on the folds and shuffles that a result recorded. */
record PlainLoop(Data data, DecodingResult result, Oracle oracle, Scaling scaling) {

    /** [trial][value]: each trial's decisions at one time, by the model of another time that did not see it. */
    double[][] decisions(double[] y, int trainTime, int testTime) {
        float[] folds = result.array("folds").values();
        var decisions = new double[y.length][];
        for (int fold = 0; Arrays.asList(decisions).contains(null); fold++) {
            int held = fold;
            int[] train = IntStream.range(0, y.length)
                    .filter(trial -> folds[trial] != held)
                    .toArray();
            UnaryOperator<double[]> scaler = scaler(
                    Arrays.stream(train).mapToObj(trial -> at(trial, trainTime)).toList());
            var model = oracle.fit(
                    Arrays.stream(train)
                            .mapToObj(trial -> scaler.apply(at(trial, trainTime)))
                            .toArray(double[][]::new),
                    Arrays.stream(train).mapToDouble(trial -> y[trial]).toArray());
            IntStream.range(0, y.length)
                    .filter(trial -> folds[trial] == held)
                    .forEach(trial -> decisions[trial] = model.apply(scaler.apply(at(trial, testTime))));
        }
        return decisions;
    }

    private double[] at(int trial, int time) {
        return Arrays.stream(data.x()[trial])
                .mapToDouble(channel -> channel[time])
                .toArray();
    }

    private UnaryOperator<double[]> scaler(List<double[]> train) {
        var all = train.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        List<DoubleUnaryOperator> maps = IntStream.range(0, train.getFirst().length)
                .<DoubleUnaryOperator>mapToObj(feature -> {
                    var own =
                            train.stream().mapToDouble(trial -> trial[feature]).summaryStatistics();
                    double sd = Math.sqrt(train.stream()
                            .mapToDouble(trial -> Math.pow(trial[feature] - own.getAverage(), 2))
                            .average()
                            .orElseThrow());
                    return value -> switch (scaling) {
                        case TRAIN -> (value - own.getAverage()) / sd;
                        case MIN_MAX -> (value - own.getMin()) / (own.getMax() - own.getMin());
                        case RANGE -> 2 * (value - all.getMin()) / (all.getMax() - all.getMin()) - 1;
                        default -> value;
                    };
                })
                .toList();
        return trial -> IntStream.range(0, trial.length)
                .mapToDouble(feature -> maps.get(feature).applyAsDouble(trial[feature]))
                .toArray();
    }

    /** The error of the recorded decisions, relative to their size. */
    double decisionError() {
        float[] recorded = result.array("decisions").values();
        int times = result.times().length;
        double errors = 0;
        double squares = 0;
        for (int time = 0; time < times; time++) {
            double[][] expected = decisions(data.y(), time, time);
            for (int trial = 0; trial < expected.length; trial++) {
                for (int value = 0, each = expected[0].length; value < each; value++) {
                    errors += Math.pow(recorded[(trial * times + time) * each + value] - expected[trial][value], 2);
                    squares += Math.pow(expected[trial][value], 2);
                }
            }
        }
        return Math.sqrt(errors / squares);
    }

    /** The labels of one permutation. */
    double[] shuffled(int permutation) {
        float[] sources = result.array("shuffles").matrix()[permutation];
        return IntStream.range(0, sources.length)
                .mapToDouble(trial -> data.y()[(int) sources[trial]])
                .toArray();
    }

    /** The two-class AUC at every pair of times: the mean over folds, or of all trials together. */
    float[] generalization(double[] y, boolean pooled) {
        float[] folds = pooled ? new float[y.length] : result.array("folds").values();
        int times = result.times().length;
        float[] map = new float[times * times];
        for (int cell = 0; cell < map.length; cell++) {
            double[][] decisions = decisions(y, cell / times, cell % times);
            Map<Float, List<Double>> wins = new TreeMap<>();
            for (int i = 0; i < y.length; i++) {
                for (int j = 0; j < y.length; j++) {
                    if (folds[i] == folds[j] && y[i] > y[j]) {
                        wins.computeIfAbsent(folds[i], _ -> new ArrayList<>())
                                .add((1 + Math.signum(decisions[i][0] - decisions[j][0])) / 2);
                    }
                }
            }
            map[cell] = (float) wins.values().stream()
                    .mapToDouble(fold ->
                            fold.stream().mapToDouble(win -> win).average().orElseThrow())
                    .average()
                    .orElseThrow();
        }
        return map;
    }
}
