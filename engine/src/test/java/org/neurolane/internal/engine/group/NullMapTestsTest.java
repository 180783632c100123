package org.neurolane.internal.engine.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.Correction;
import org.neurolane.Group;
import org.neurolane.GroupResult;
import org.neurolane.GroupTest;
import org.neurolane.Tail;

/** Stelzer's test and prevalence inference, beside plain enumerations of one map from each subject. */
class NullMapTestsTest {
    private static final int CELLS = 90;

    /** Scores in steps of 0.05, so that many tie. */
    private static float[][] coarse(float[][] maps, DoubleUnaryOperator shape) {
        for (float[] map : maps) {
            IntStream.range(0, CELLS)
                    .forEach(cell -> map[cell] = (float) (0.5 + Math.rint(2 * shape.applyAsDouble(map[cell])) / 20));
        }
        return maps;
    }

    /** In whole steps, which add without rounding. */
    private static List<long[]> combinations(float[][][] maps, LongBinaryOperator combine) {
        List<long[]> all = new ArrayList<>();
        for (float[] a : maps[0]) {
            for (float[] b : maps[1]) {
                for (float[] c : maps[2]) {
                    all.add(IntStream.range(0, CELLS)
                            .mapToLong(i -> LongStream.of(
                                            Math.round(20 * a[i]), Math.round(20 * b[i]), Math.round(20 * c[i]))
                                    .reduce(combine)
                                    .orElseThrow())
                            .toArray());
                }
            }
        }
        return all;
    }

    @ParameterizedTest
    @CsvSource({"GREATER,1", "LESS,1", "BOTH,1", "GREATER,3"})
    void stelzer(Tail tail, int power) {
        var random = new SplittableRandom(3);
        DoubleUnaryOperator shape = value -> Math.pow(value, power);
        float[][] maps = coarse(Studies.planted(random, 3, CELLS, tail == Tail.LESS ? -1.5 : 1.5), shape);
        float[][][] nulls = Arrays.stream(Studies.nulls(random, 3, 10, CELLS))
                .map(own -> coarse(own, shape))
                .toArray(float[][][]::new);
        List<long[]> draws = combinations(nulls, Long::sum);
        long[] observed = combinations(new float[][][] {{maps[0]}, {maps[1]}, {maps[2]}}, Long::sum)
                .getFirst();
        double[] expected = new double[CELLS];
        Arrays.fill(expected, 1);
        for (int sign : tail == Tail.BOTH ? List.of(1, -1) : List.of(tail == Tail.LESS ? -1 : 1)) {
            long[] bars = IntStream.range(0, CELLS)
                    .mapToLong(cell -> draws.stream()
                            .mapToLong(map -> sign * map[cell])
                            .sorted()
                            .toArray()[tail == Tail.BOTH ? 974 : 949])
                    .toArray();
            List<int[]> clusters = draws.stream()
                    .flatMap(map -> Studies.runs(CELLS, cell -> sign * map[cell] > bars[cell]).stream())
                    .toList();
            for (int[] run : Studies.runs(CELLS, cell -> sign * observed[cell] > bars[cell])) {
                long larger = clusters.stream()
                        .filter(other -> other[1] - other[0] >= run[1] - run[0])
                        .count();
                Arrays.fill(expected, run[0], run[1], (1.0 + larger) / (1 + clusters.size()));
            }
        }
        Group group = Group.of(GroupTest.STELZER).tail(tail).threshold(0.05);
        GroupResult raw = group.correction(Correction.NONE).run(Studies.subjects(maps, nulls));
        assertThat(raw.p()).containsExactly(expected);
        assertThat(raw.clusters().getFirst().p()).isLessThan(0.05);
        assertThat(group.run(Studies.subjects(maps, nulls)).clusters().stream()
                        .mapToDouble(GroupResult.Cluster::p)
                        .toArray())
                .containsExactly(Corrections.adjust(
                        raw.clusters().stream()
                                .mapToDouble(GroupResult.Cluster::p)
                                .toArray(),
                        Correction.BH,
                        0.05));
        if (tail == Tail.GREATER) {
            assertThat(raw.array("p_uncorrected")[3])
                    .isEqualTo((1.0
                                    + draws.stream()
                                            .filter(map -> map[3] >= observed[3])
                                            .count())
                            / 1001);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void prevalence(int sign) {
        var random = new SplittableRandom(4);
        float[][] maps = coarse(Studies.planted(random, 3, CELLS, 4 * sign), value -> value);
        float[][][] nulls = Arrays.stream(Studies.nulls(random, 3, 19, CELLS))
                .map(own -> coarse(own, value -> value))
                .toArray(float[][][]::new);
        float[][][] all = new float[3][][];
        Arrays.setAll(
                all,
                s -> Stream.concat(Stream.<float[]>of(maps[s]), Arrays.stream(nulls[s]))
                        .toArray(float[][]::new));
        List<long[]> draws = combinations(all, sign > 0 ? Math::min : Math::max);
        long[] peaks = draws.stream()
                .mapToLong(map ->
                        Arrays.stream(map).map(value -> sign * value).max().orElseThrow())
                .toArray();
        GroupResult result = Group.of(GroupTest.PREVALENCE)
                .tail(sign > 0 ? Tail.GREATER : Tail.LESS)
                .run(Studies.subjects(maps, nulls));
        for (int i = 0; i < CELLS; i++) {
            int cell = i;
            long own = sign * draws.getFirst()[cell];
            double pu = draws.stream().filter(map -> sign * map[cell] >= own).count() / 8000.0;
            double pc = Arrays.stream(peaks).filter(peak -> peak >= own).count() / 8000.0;
            assertThat(result.array("p_uncorrected")[cell]).isEqualTo(pu);
            assertThat(result.p()[cell]).isEqualTo(pc);
            // At the lower bound, the corrected p of the prevalence null is α by definition.
            double bound = result.array("prevalence")[cell];
            if (pc + (1 - pc) * pu <= 0.05) {
                assertThat(pc + (1 - pc) * Math.pow((1 - bound) * Math.cbrt(pu) + bound, 3))
                        .isCloseTo(0.05, within(1e-12));
            } else {
                assertThat(bound).isNaN();
            }
            assertThat(result.array("p_majority")[cell])
                    .isCloseTo(pc + (1 - pc) * Math.pow(Math.cbrt(pu) / 2 + 0.5, 3), within(1e-12));
        }
        assertThat(result.array("prevalence")[30]).isGreaterThan(0.3);
    }

    @Test
    void theTypicalScoreIsTheMedianWhereAMajorityHasTheEffect() {
        var random = new SplittableRandom(5);
        float[][] maps = Studies.planted(random, 15, 20, 6);
        double[] typical = Group.of(GroupTest.PREVALENCE)
                .run(Studies.subjects(maps, Studies.nulls(random, 15, 20, 20)))
                .array("typical");
        assertThat(typical[6])
                .isEqualTo(Arrays.stream(Studies.column(maps, 6)).sorted().toArray()[7]);
        assertThat(typical[15]).isNaN();
    }
}
