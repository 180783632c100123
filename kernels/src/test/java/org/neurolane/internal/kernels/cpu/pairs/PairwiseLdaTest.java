package org.neurolane.internal.kernels.cpu.pairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.decoding.Contrasts;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Readout;
import org.neurolane.internal.kernels.decoding.Solver;
import org.neurolane.internal.kernels.provider.Backends;

class PairwiseLdaTest {
    private static final int CLASSES = 5;

    /** The factorising solver, on each pair's own z-scores, is the reference. */
    @ParameterizedTest
    @CsvSource({"7, NaN", "33, NaN", "70, NaN", "33, 0.02"})
    void equalsEachPairFittedAlone(int features, double shrinkage) {
        Backend backend = Backends.cpu();
        var random = new Random(features);
        int[] labels =
                IntStream.range(0, 110).map(i -> i < 100 ? i % CLASSES : 0).toArray();
        var x = new Matrix(labels.length, features);
        for (int row = 0; row < x.rows(); row++) {
            double common = 2 * random.nextGaussian();
            // The first feature stays flat.
            for (int f = 1; f < features; f++) {
                x.set(row, f, (float)
                        ((1 + f % 4) * (common + random.nextGaussian() + 0.3 * Math.sin(f * labels[row]) + 2)));
            }
        }
        int[][] members = IntStream.range(0, CLASSES)
                .mapToObj(c -> IntStream.range(0, labels.length)
                        .filter(i -> labels[i] == c)
                        .toArray())
                .toArray(int[][]::new);
        Fits shared = new PairwiseLda(backend.host(), x, members).fit(new float[0], shrinkage);
        assertThat(shared.outcomes()).containsOnly(Fits.Outcome.SOLVED);
        for (int[] pair : new int[][] {{0, 1}, {1, 4}, {3, 4}}) {
            int[] rows = IntStream.concat(Arrays.stream(members[pair[0]]), Arrays.stream(members[pair[1]]))
                    .toArray();
            int[] sides = Arrays.stream(rows)
                    .map(row -> labels[row] == pair[1] ? 1 : 0)
                    .toArray();
            Matrix z = zScores(x.select(rows));
            var solver = new Solver.Lda(Contrasts.of(new int[][] {sides}, 2), shrinkage, false);
            Fits alone = backend.decoders().fit(1, _ -> new Problem(solver, z)).getFirst();
            int index = Readout.pair(pair[0], pair[1], CLASSES);
            for (int i = 0; i < rows.length; i++) {
                float expected = backend.host().dot(alone.weights(), 0, z, i) + alone.intercepts()[0];
                assertThat(backend.host().dot(shared.weights(), index, x, rows[i]) + shared.intercepts()[index])
                        .isCloseTo(expected, within(2e-3f * (1 + Math.abs(expected))));
            }
        }
    }

    private static Matrix zScores(Matrix x) {
        for (int f = 1; f < x.columns(); f++) {
            int column = f;
            double[] values = IntStream.range(0, x.rows())
                    .mapToDouble(row -> x.get(row, column))
                    .toArray();
            double mean = Arrays.stream(values).average().orElseThrow();
            double deviation = Math.sqrt(Arrays.stream(values)
                    .map(value -> (value - mean) * (value - mean))
                    .average()
                    .orElseThrow());
            for (int row = 0; row < values.length; row++) {
                x.set(row, f, (float) ((values[row] - mean) / deviation));
            }
        }
        return x;
    }
}
