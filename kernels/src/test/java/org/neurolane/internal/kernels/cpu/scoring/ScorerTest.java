package org.neurolane.internal.kernels.cpu.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.decoding.Measure;
import org.neurolane.internal.kernels.decoding.Readout;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Truth;
import org.neurolane.internal.kernels.provider.Backends;

class ScorerTest {
    private static float[] score(
            Readout readout, int classes, double[] targets, float[][] outputs, Measure... measures) {
        var decisions = new Matrix(outputs.length, targets.length * 16);
        for (int output = 0; output < outputs.length; output++) {
            for (int trial = 0; trial < targets.length; trial++) {
                decisions.set(output, trial * 16 + 3, outputs[output][trial]);
            }
        }
        float[][] scores = new Scorer(Backends.cpu().host(), new Scoring(readout, classes, List.of(measures)))
                .score(decisions, 0, new float[outputs.length], 0, Truth.of(targets, classes));
        float[] column = new float[scores.length];
        for (int i = 0; i < column.length; i++) {
            column[i] = scores[i][3];
        }
        return column;
    }

    @Test
    void twoClassesWorkedOnPaper() {
        float[] scores = score(
                Readout.SIGN,
                2,
                new double[] {0, 0, 0, 1, 1},
                new float[][] {{-1, 1, 2, 2, 3}},
                Measure.AUC,
                Measure.ACCURACY,
                Measure.BALANCED_ACCURACY,
                Measure.PRECISION,
                Measure.RECALL,
                Measure.F1);
        assertThat(scores).containsExactly(new float[] {5.5f / 6, 0.6f, 2 / 3f, 0.5f, 1, 2 / 3f}, within(1e-6f));
    }

    @Test
    void regressionWorkedOnPaper() {
        float[] scores = score(
                Readout.VALUE,
                0,
                new double[] {1, 2, 3},
                new float[][] {{2, 4, 3}},
                Measure.R,
                Measure.FISHER_Z,
                Measure.MSE,
                Measure.R2);
        assertThat(scores).containsExactly(new float[] {0.5f, (float) Math.log(3) / 2, 5 / 3f, -1.5f}, within(1e-6f));
    }

    @Test
    void manyLabellingsAreScoredByRanksToTheSameBits() {
        var random = new SplittableRandom(1);
        var decisions = new Matrix(2, 23 * 16);
        for (int column = 0; column < decisions.columns(); column++) {
            decisions.set(1, column, random.nextInt(9) - 4);
        }
        List<Truth> truths = Stream.generate(
                        () -> Truth.of(random.ints(23, 0, 2).asDoubleStream().toArray(), 2))
                .limit(40)
                .toList();
        var scoring = new Scoring(Readout.SIGN, 2, List.of(Measure.ACCURACY, Measure.AUC));
        var alone = new Scorer(Backends.scalar().host(), scoring);
        List<Integer> scored = new ArrayList<>();
        new Scorer(Backends.cpu().host(), scoring).scoreEach(decisions, 1, new float[1], 0, truths, (scores, truth) -> {
            assertThat(scores).isDeepEqualTo(alone.score(decisions, 1, new float[1], 0, truths.get(truth)));
            scored.add(truth);
        });
        assertThat(scored).hasSize(40).doesNotHaveDuplicates();
    }

    /** Sizes on both sides of each change of route, and of the network's powers of two. */
    @ParameterizedTest
    @CsvSource({"7,1", "7,17", "49,2", "64,3", "65,2", "81,16", "100,1", "129,1", "257,2", "600,3", "1030,1"})
    void everyRouteCountsThePairsExactly(int trials, int labellings) {
        var random = new SplittableRandom(trials);
        // The rows hold distinct values, many ties with both zeros, neighbouring floats, and values that fit no key.
        var decisions = new Matrix(5, trials * 16);
        for (int column = 0; column < decisions.columns(); column++) {
            decisions.set(0, column, (float) random.nextGaussian());
            decisions.set(1, column, random.nextInt(3) * (random.nextBoolean() ? 1f : -1f));
            decisions.set(2, column, 1 + random.nextInt(8) * Math.ulp(1f));
            decisions.set(3, column, (float) Math.scalb(random.nextGaussian(), -random.nextInt(50)));
            decisions.set(4, column, (float) Math.scalb(random.nextGaussian(), random.nextInt(30)));
        }
        List<Truth> truths = Stream.generate(() -> Truth.of(
                        IntStream.range(0, trials)
                                .mapToDouble(i -> i < 2 ? i : random.nextInt(2))
                                .toArray(),
                        2))
                .limit(labellings)
                .toList();
        for (Backend backend : List.of(Backends.cpu(), Backends.scalar())) {
            var scorer = new Scorer(backend.host(), new Scoring(Readout.SIGN, 2, List.of(Measure.AUC)));
            for (int row = 0; row < decisions.rows(); row++) {
                float[] values = decisions.row(row);
                scorer.scoreEach(
                        decisions,
                        row,
                        new float[1],
                        0,
                        truths,
                        (scores, truth) ->
                                assertThat(scores[0]).containsExactly(shareOfPairs(values, truths.get(truth))));
            }
        }
    }

    private static float[] shareOfPairs(float[] values, Truth truth) {
        float[] shares = new float[16];
        for (int cell = 0; cell < 16; cell++) {
            double wins = 0;
            for (int high : truth.panels()[1]) {
                for (int low : truth.panels()[0]) {
                    wins += (1 + Math.signum(values[high + cell] - values[low + cell])) / 2;
                }
            }
            shares[cell] = (float) wins / (truth.panels()[0].length * truth.panels()[1].length);
        }
        return shares;
    }

    @Test
    void equalDecisionValuesScoreExactlyAHalf() {
        assertThat(score(Readout.SIGN, 2, new double[] {0, 1, 1}, new float[1][3], Measure.AUC))
                .containsExactly(0.5f);
    }

    @Test
    void tiedVotesGoToTheLargerSummedMargin() {
        // 0 beats 1 by 0.1, 2 beats 0 by 0.3, 1 beats 2 by 2.
        double[] classScores = new double[3];
        assertThat(Readout.VOTE.classify(new double[] {-0.1, 0.3, -2}, classScores))
                .isEqualTo(1);
        assertThat(classScores[1]).isGreaterThan(classScores[0]).isGreaterThan(classScores[2]);
        assertThat(score(Readout.VOTE, 3, new double[] {1}, new float[][] {{-0.1f}, {0.3f}, {-2}}, Measure.ACCURACY))
                .containsExactly(1);
    }

    @Test
    void aSummedMarginCanOutweighTheVotes() {
        double[] outputs = {-0.1, -0.1, -5};
        assertThat(Readout.VOTE.classify(outputs, new double[3])).isEqualTo(0);
        assertThat(Readout.SUMMED.classify(outputs, new double[3])).isEqualTo(1);
    }

    @Test
    void largeTestSetsAreSortedToTheSameAnswer() {
        // Each class holds the values 0 to 2099, the second raised by one: all but 2099² / 2 pairs are won.
        int half = 2100;
        double[] targets = new double[2 * half];
        float[] values = new float[2 * half];
        for (int i = 0; i < targets.length; i++) {
            targets[i] = i % 2;
            values[i] = (float) (i / 2 + i % 2);
        }
        assertThat(score(Readout.SIGN, 2, targets, new float[][] {values}, Measure.AUC)[0])
                .isCloseTo(1 - 2099f * 2099 / 2 / half / half, within(1e-6f));
    }
}
