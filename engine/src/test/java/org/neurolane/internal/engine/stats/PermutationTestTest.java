package org.neurolane.internal.engine.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.Tail;

class PermutationTestTest {
    private static PermutationTest test(float[] observed, float[][] nulls, Tail tail, int threads) {
        return PermutationTest.of(observed, NullMaps.of(nulls), Lattice.grid(observed.length), tail, 0.05, threads);
    }

    private static int finds(double[] p) {
        return Arrays.stream(p).anyMatch(value -> value <= 0.05) ? 1 : 0;
    }

    @Test
    void rejectsFivePercentOfNoise() {
        var random = new SplittableRandom(1);
        int[] rejected = new int[3];
        for (int study = 0; study < 2000; study++) {
            var test = test(SmoothNoise.map(random, 40), SmoothNoise.maps(random, 39, 40), Tail.GREATER, 1);
            rejected[0] += test.p()[7] <= 0.05 ? 1 : 0;
            rejected[1] += finds(test.pMax());
            rejected[2] += finds(test.pCluster());
        }
        assertThat(Arrays.stream(rejected))
                .allSatisfy(count -> assertThat(count).isBetween(70, 130));
    }

    @ParameterizedTest
    @CsvSource({"GREATER,3", "LESS,-3"})
    void findsAPlantedEffectInItsTailAlone(Tail tail, float effect) {
        var random = new SplittableRandom(2);
        int[] found = new int[3];
        for (int study = 0; study < 100; study++) {
            float[] observed = SmoothNoise.map(random, 40);
            IntStream.range(10, 22).forEach(cell -> observed[cell] += effect);
            float[][] nulls = SmoothNoise.maps(random, 99, 40);
            found[0] += finds(test(observed, nulls, tail, 1).pMax());
            found[1] += finds(test(observed, nulls, tail, 1).pCluster());
            found[2] += finds(test(observed, nulls, effect > 0 ? Tail.LESS : Tail.GREATER, 1)
                    .pCluster());
        }
        assertThat(Math.min(found[0], found[1])).isGreaterThan(85);
        assertThat(found[2]).isLessThan(10);
    }

    @Test
    void isExactBecauseOneMapInTwentyIsSignificant() {
        float[][] maps = SmoothNoise.maps(new SplittableRandom(3), 40, 300);
        int significant = 0;
        for (int observed = 0; observed < maps.length; observed++) {
            var others = new ArrayList<>(List.of(maps));
            float[] map = others.remove(observed);
            significant += finds(
                    test(map, others.toArray(float[][]::new), Tail.GREATER, 1).pCluster());
        }
        assertThat(significant).isEqualTo(2);
    }

    @Test
    void countsRoundedTiesAndSurvivesConstantAndMissingCells() {
        float[] observed = {Math.nextUp(0.7f), 0.5f, Float.NaN, 0.6f};
        float[][] nulls = {{0.7f, 0.5f, 0.5f, Float.NaN}, {0.4f, 0.5f, 0.4f, 0.5f}, {0.4f, 0.5f, 0.3f, 0.3f}};
        var test = test(observed, nulls, Tail.GREATER, 1);
        assertThat(test.p()).containsExactly(0.5, 1, 1, 1 / 3.0);
        assertThat(test.pMax()).containsExactly(0.5, 1, 1, 0.5);
        assertThat(test.pCluster()).containsOnly(1);
        assertThat(test.chance()).containsExactly(new float[] {0.5f, 0.5f, 0.4f, 0.4f}, within(1e-6f));
    }

    @Test
    void threadsDoNotChangeTheBits() {
        float[][] maps = SmoothNoise.maps(new SplittableRandom(4), 30, 5000);
        assertThat(test(maps[0], maps, Tail.GREATER, 3))
                .usingRecursiveComparison()
                .isEqualTo(test(maps[0], maps, Tail.GREATER, 1));
    }
}
