package org.neurolane.internal.engine.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.engine.result.ArrayAxis;

class ClusterFinderTest {
    @ParameterizedTest
    @CsvSource({"1,1,1,-1", "1,1,128,-1", "1,9,64,-1", "3,7,67,-1", "6,3,5,0", "2,6,70,1", "1,1,9,2"})
    void agreesWithFloodFill(int planes, int rows, int columns, int channelAxis) {
        var random = new SplittableRandom(columns);
        int[] shape = {planes, rows, columns};
        List<ArrayAxis> axes = new ArrayList<>(List.of(ArrayAxis.BAND, ArrayAxis.TIME, ArrayAxis.TEST_TIME));
        Neighbours sensors = Neighbours.of(IntStream.range(0, shape[Math.max(0, channelAxis)])
                .mapToObj(_ -> NeighboursTest.at(random.nextDouble(0.1), random.nextDouble(0.1), 0))
                .toList());
        if (channelAxis >= 0) {
            axes.set(channelAxis, ArrayAxis.CHANNEL);
        }
        Lattice lattice = Lattice.of(axes, shape, () -> sensors);
        var finder = new ClusterFinder(lattice);
        for (double share : new double[] {0.3, 1, 0.6, 0, 0.1}) {
            var set = new BitSet();
            IntStream.range(0, lattice.cells()).forEach(cell -> set.set(cell, random.nextDouble() < share));
            finder.find(Arrays.copyOf(set.toLongArray(), lattice.words()));
            assertThat(Arrays.asList(finder.members()))
                    .containsExactlyElementsOf(flood(set, shape, channelAxis, sensors));
        }
    }

    private static List<int[]> flood(BitSet left, int[] shape, int channelAxis, Neighbours sensors) {
        List<int[]> clusters = new ArrayList<>();
        int[] strides = {shape[1] * shape[2], shape[2], 1};
        while (!left.isEmpty()) {
            List<Integer> cluster = new ArrayList<>(List.of(left.nextSetBit(0)));
            left.clear(cluster.getFirst());
            for (int i = 0; i < 3 * cluster.size(); i++) {
                int cell = cluster.get(i / 3);
                int axis = i % 3;
                int at = cell / strides[axis] % shape[axis];
                for (int to : axis == channelAxis ? sensors.around(at) : new int[] {at - 1, at + 1}) {
                    int other = cell + (to - at) * strides[axis];
                    if (to >= 0 && to < shape[axis] && left.get(other)) {
                        left.clear(other);
                        cluster.add(other);
                    }
                }
            }
            clusters.add(cluster.stream().mapToInt(cell -> cell).sorted().toArray());
        }
        return clusters;
    }
}
