package org.neurolane.internal.engine.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.Group;
import org.neurolane.GroupResult;
import org.neurolane.GroupTest;
import org.neurolane.SubjectMap;
import org.neurolane.internal.engine.stats.ClusterFinder;
import org.neurolane.internal.engine.stats.Lattice;
import org.neurolane.internal.engine.stats.SmoothNoise;

class TfceTest {
    @Test
    void extentCountsAlongEitherAxis() {
        for (Lattice lattice : List.of(Lattice.grid(7), Lattice.grid(7, 1), Lattice.grid(1, 7))) {
            var tfce = new Tfce(lattice, new Tfce.Shape(0.5, 2, 1));
            tfce.enhance(new float[] {0, 2.5f, 2.5f, 2.5f, 0, 2.5f, 0}, 1);
            assertThat(IntStream.range(0, 7).mapToDouble(tfce::score).toArray())
                    .containsExactly(new double[] {0, 8.66, 8.66, 8.66, 0, 5, 0}, within(1e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {1, -1})
    void agreesWithTheSumOverHeights(float sign) {
        Lattice lattice = Lattice.grid(3, 9, 11);
        var tfce = new Tfce(lattice, new Tfce.Shape(0.7, 1.5, 0.25));
        for (float[] map : SmoothNoise.maps(new SplittableRandom(1), 3, lattice.cells())) {
            double[] expected = new double[map.length];
            for (int level = 1; level < 40; level++) {
                double height = 0.25 * level;
                for (int[] cluster : new ClusterFinder(lattice).members(cell -> sign * map[cell] >= height)) {
                    Arrays.stream(cluster)
                            .forEach(cell ->
                                    expected[cell] += Math.pow(cluster.length, 0.7) * Math.pow(height, 1.5) * 0.25);
                }
            }
            assertThat(tfce.enhance(map, sign))
                    .isCloseTo(Arrays.stream(expected).max().orElseThrow(), within(1e-9));
            assertThat(IntStream.range(0, map.length).mapToDouble(tfce::score).toArray())
                    .containsExactly(expected, within(1e-9));
        }
    }

    private static List<SubjectMap> matrices(int subjects, int size, double mean) {
        var random = new SplittableRandom(2);
        List<SubjectMap> maps = new ArrayList<>();
        for (int s = 0; s < subjects; s++) {
            float[][] map = new float[size][size];
            for (int cell = 0; cell < size * size; cell++) {
                map[cell / size][cell % size] = cell / size == cell % size ? 0 : (float) random.nextGaussian(mean, 1);
            }
            maps.add(SubjectMap.of("s" + s, map));
        }
        return maps;
    }

    @Test
    void cellsWithoutVarianceDoNotSpoilTheRest() {
        double[] p = Group.of(GroupTest.TFCE).chance(0).run(matrices(10, 5, 2)).p();
        assertThat(IntStream.range(0, 25)).allMatch(cell -> cell % 6 == 0 ? p[cell] == 1 : p[cell] < 0.05);
    }

    @Test
    void aLargeMatrixAllocatesFarLessThanAMaskForEachCell() {
        var thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<SubjectMap> subjects = matrices(12, 200, 0);
        long before = thread.getCurrentThreadAllocatedBytes();
        GroupResult result =
                Group.of(GroupTest.TFCE).chance(0).draws(100).threads(1).run(subjects);
        assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(256L << 20);
        assertThat(result.shape()).containsExactly(200, 200);
    }
}
