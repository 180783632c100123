package org.neurolane.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.internal.kernels.provider.Backends;

/** The twins do the same operations in the same order, so they agree to the bit. */
class DrawsTwinTest {
    private static final int CELLS = 3 * Draws.BLOCK;

    private final Draws scalar = Backends.scalar().draws();
    private final Draws simd = Backends.simd().orElseThrow().draws();
    private final SplittableRandom random = new SplittableRandom(1);

    /** Multiples of a step, so that there are ties. */
    private float[] values(int count, float step) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = step * random.nextInt(-9, 10);
        }
        return values;
    }

    private float[][] maps(int count, float step) {
        return Stream.generate(() -> values(CELLS, step)).limit(count).toArray(float[][]::new);
    }

    private static Draws.Pool pool(Draws draws, float[] blocks) {
        Draws.Pool pool = draws.pool(blocks.length);
        pool.load(blocks);
        return pool;
    }

    private <T> void agree(Supplier<T> output, BiConsumer<Draws, T> kernel) {
        T expected = output.get();
        T actual = output.get();
        kernel.accept(scalar, expected);
        kernel.accept(simd, actual);
        assertThat(actual).isEqualTo(expected).isNotEqualTo(output.get());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 8, 17, 33})
    void statistics(int subjects) {
        float[][] first = maps(subjects, 0.11f);
        float[][] second = maps(subjects, 0.11f);
        float[][] others = maps(subjects + 4, 0.11f);
        float[] weights = values(subjects * Draws.AT_ONCE, 0.07f);
        agree(() -> new float[Draws.AT_ONCE][CELLS], (draws, t) -> draws.student(first, weights, subjects - 1, t));
        agree(() -> new float[CELLS], (draws, t) -> draws.yuen(first, second, true, 0.2, t));
        agree(() -> new float[CELLS], (draws, t) -> draws.yuen(first, others, false, 0.2, t));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void combinations(int subjects) {
        float[] blocks = values(11 * Draws.BLOCK, 0.1f);
        int[] picks =
                random.ints(9L * subjects, 0, 11).map(row -> row * Draws.BLOCK).toArray();
        agree(
                () -> new float[7 * Draws.BLOCK],
                (draws, into) -> pool(draws, blocks).sums(picks, subjects, 2, 9, into));
        agree(
                () -> new float[7 * Draws.BLOCK],
                (draws, into) -> pool(draws, blocks).minima(picks, subjects, 2, 9, into));
    }

    @ParameterizedTest
    @ValueSource(floats = {1, -1})
    void reductions(float sign) {
        float[] blocks = values(11 * Draws.BLOCK, 0.1f);
        float[] bars = values(Draws.BLOCK, 0.1f);
        agree(() -> new long[14], (draws, words) -> draws.mark(blocks, 11, sign, bars, words, 2));
        agree(() -> new int[Draws.BLOCK], (draws, tallies) -> draws.tally(blocks, 11, sign, bars, tallies));
        agree(() -> new float[14], (draws, peaks) -> draws.peaks(blocks, 11, peaks, 2));
    }
}
