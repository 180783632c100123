package org.neurolane.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.neurolane.internal.kernels.RandomMatrices.gaussian;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.internal.kernels.provider.Backends;

class PrimitivesTwinTest {
    private final Primitives scalar = Backends.scalar().host();
    private final Primitives simd = Backends.simd().orElseThrow().host();

    private void assertTwins(float tolerance, Function<Primitives, float[]> routine) {
        assertThat(routine.apply(simd)).containsExactly(routine.apply(scalar), within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({
        "1,1,1",
        "2,17,3",
        "3,16,4",
        "4,48,5",
        "10,32,6",
        "5,33,7",
        "6,64,16",
        "7,49,31",
        "8,65,2",
        "13,100,65",
        "19,130,9",
        "131,35,390"
    })
    void productsAgreeAtAwkwardSizes(int rows, int columns, int depth) {
        Matrix a = gaussian(rows, depth, 1);
        Matrix b = gaussian(depth, columns, 2);
        assertTwins(1e-4f, twin -> twin.multiply(a, b).data());
        assertTwins(1e-4f, twin -> {
            // The rows above and below must stay as they are.
            Matrix c = gaussian(rows + 2, columns, 3);
            twin.multiply(
                    rows,
                    c.stride(),
                    depth,
                    a.data(),
                    0,
                    a.stride(),
                    b.data(),
                    0,
                    b.stride(),
                    c.data(),
                    c.stride(),
                    c.stride(),
                    true);
            return c.data();
        });
    }

    @Test
    void aRowOfAProductDoesNotDependOnItsNeighbours() {
        Matrix a = gaussian(9, 37, 1);
        Matrix b = gaussian(37, 70, 2);
        assertThat(simd.multiply(a.select(new int[] {7}), b).row(0))
                .containsExactly(simd.multiply(a, b).row(7));
    }

    @Test
    void panelProductsAgree() {
        Matrix a = gaussian(10, 5, 1);
        float[] strip = gaussian(9, 5 * 16, 2).data();
        int[] panels =
                IntStream.of(8, 0, 3, 3, 5, 1, 2).map(trial -> trial * 5 * 16).toArray();
        assertTwins(1e-5f, twin -> {
            var c = new Matrix(7, panels.length * 16);
            twin.multiplyPanels(a, 2, 7, strip, panels, c);
            return c.data();
        });
    }

    @Test
    void elementWiseRoutinesAgree() {
        Matrix x = gaussian(4, 48, 1);
        assertTwins(1e-4f, twin -> {
            Matrix y = gaussian(3, 48, 2);
            float[] sums = new float[48];
            float[] squares = new float[48];
            twin.combine(2, x.data(), 48, -3, y.data(), 48, 48);
            twin.standardise(x.data(), 96, x.row(0), x.row(3), y.data(), 96);
            twin.addMoments(y.data(), 48, x.row(2), sums, squares);
            twin.addProducts(0.5f, y.data(), 96, squares, 0, sums);
            sums[0] = twin.dot(x, 1, y, 2);
            return sums;
        });
    }

    @Test
    void theExponentialIsAccurateOverItsRange() {
        float[] values = new float[1600];
        for (int i = 0; i < values.length; i++) {
            values[i] = (i - 800) * 0.1231f;
        }
        float[] exact = values.clone();
        simd.exp(values, 0, values.length);
        scalar.exp(exact, 0, exact.length);
        for (int i = 0; i < values.length; i++) {
            assertThat(values[i] / exact[i]).isCloseTo(1, within(4e-7f));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 11})
    void countsAgreeExactlyWithTies(int positives) {
        float[] values = gaussian(20, 16, 1).data();
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) Math.rint(values[i]);
        }
        int[] higher = IntStream.range(0, positives).map(i -> 16 * i).toArray();
        int[] lower = IntStream.range(positives, 19).map(i -> 16 * i).toArray();
        float[][] counts = new float[4][16];
        simd.countWins(values, 16, higher, lower, counts[0]);
        scalar.countWins(values, 16, higher, lower, counts[1]);
        simd.countAbove(values, 16, lower, 0, counts[2]);
        scalar.countAbove(values, 16, lower, 0, counts[3]);
        assertThat(counts[0]).containsExactly(counts[1]);
        assertThat(counts[2]).containsExactly(counts[3]);
        assertTwins(0, twin -> {
            float[] ranks = new float[20 * 16];
            twin.rank(values, 16, lower, ranks);
            return ranks;
        });
    }

    @Test
    void sortingStepsAgreeExactly() {
        float[] values = gaussian(9, 16, 1).data();
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) Math.rint(2 * values[i]);
        }
        int[] panels = IntStream.range(0, 8).map(i -> 16 * i).toArray();
        int[][] keys = new int[2][8 * 16];
        int[][] sums = new int[2][16];
        for (int twin = 0; twin < 2; twin++) {
            Sorting sorting = (twin == 0 ? simd : scalar).sorting();
            assertThat(sorting.makeKeys(values, 16, panels, new int[] {0, 3, 2, 1, 2, 0, 3, 2}, keys[twin]))
                    .isTrue();
            sorting.sortEights(keys[twin], panels);
            sorting.sumRanks(keys[twin], 8, 1, sums[twin]);
        }
        assertThat(keys[0]).containsExactly(keys[1]);
        assertThat(sums[0]).containsExactly(sums[1]);
    }

    @Test
    void theFurthestValueOutsideItsRangeIsFound() {
        for (Primitives twin : List.of(scalar, simd)) {
            float[] values = new float[48];
            float[] least = Matrix.filled(48, -1);
            float[] most = Matrix.filled(48, 1);
            float[] curvatures = Matrix.filled(48, 1);
            values[3] = 1;
            values[9] = 50;
            most[9] = Float.POSITIVE_INFINITY;
            assertThat(twin.boxSteps().furthestOutside(values, least, most, curvatures))
                    .isEqualTo(-1);
            values[0] = 3;
            values[41] = -2;
            assertThat(twin.boxSteps().furthestOutside(values, least, most, curvatures))
                    .isZero();
            curvatures[41] = -0.2f;
            assertThat(twin.boxSteps().furthestOutside(values, least, most, curvatures))
                    .isEqualTo(41);
        }
    }

    @ParameterizedTest
    @CsvSource({"1,0", "37,0", "37,0.3", "64,0.1"})
    void boxStepsAgree(int trials, float epsilon) {
        Matrix random = gaussian(6, trials, 1);
        int stride = random.stride();
        var box = new BoxSteps.Box(random.row(0), new float[stride], new float[stride], new float[stride], epsilon);
        for (int i = 0; i < trials; i++) {
            box.present()[i] = 1;
            box.lower()[i] = i % 3 == 0 ? 0 : -1.5f;
            box.upper()[i] = i % 2 == 0 ? 1 : 0;
        }
        assertTwins(1e-4f, twin -> {
            float[] q = random.row(1);
            float[] v = gaussian(3, trials, 2).data();
            float[] out = new float[stride + 7];
            var sums = new BoxSteps.Sums();
            float sum = twin.boxSteps().step(box, 0.7f, random.data(), 0.2f, q, v, 2 * stride);
            twin.boxSteps().measureDual(box, 0.7f, q, v, 2 * stride, sums);
            twin.boxSteps().measureGap(box, 0.7f, random.data(), 0.2f, q, v, 2 * stride, 0.1f, out, 7, sums);
            System.arraycopy(
                    new float[] {sum, sums.imbalance, sums.room, sums.size, sums.loss, sums.gain, sums.violation},
                    0,
                    out,
                    0,
                    7);
            return out;
        });
    }
}
