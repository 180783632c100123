package org.neurolane.internal.engine.decoding;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.BandMaps;
import org.neurolane.internal.engine.result.Cells;
import org.neurolane.internal.engine.result.Quantity;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.stats.Lattice;
import org.neurolane.internal.engine.stats.Neighbours;
import org.neurolane.internal.engine.stats.NullMaps;
import org.neurolane.internal.engine.stats.PermutationTest;

/** Writes a map's null maps, and the p-values that follow from them. */
public final class MapTests {
    private MapTests() {}

    /**
     * Does nothing without null maps.
     *
     * @param observed the metric's map, of these cells
     * @param frame asked for its sensors if the map has a channel axis
     */
    public static void write(
            Result frame,
            String metric,
            float[] observed,
            NullMaps given,
            Cells cells,
            ArraySink out,
            Resources resources) {
        if (given.count() == 0) {
            return;
        }
        List<Channel> channels = frame.channels();
        Quantity quantity = frame.quantity(metric);
        int[] shape = cells.shape();
        NullMaps nulls =
                given.reporting(resources.progress(), "Testing " + metric, observed.length, 1 + PermutationTest.PASSES);
        float[] map = new float[observed.length];
        try (var appender = out.open(
                quantity.nulls().name(),
                IntStream.concat(IntStream.of(nulls.count()), Arrays.stream(shape))
                        .toArray())) {
            for (int permutation = 0; permutation < nulls.count(); permutation++) {
                nulls.read(permutation, 0, map);
                appender.append(map);
            }
        }
        // Sensors without positions have no neighbours, so clusters then run along time only.
        Lattice lattice = Lattice.of(
                cells.axes(),
                shape,
                () -> Neighbours.located(channels) ? Neighbours.of(channels) : Neighbours.none(channels.size()));
        var test = PermutationTest.of(
                observed, nulls, lattice, quantity.tail(), PermutationTest.CLUSTER_P, resources.threads());
        if (!(frame instanceof BandMaps)) {
            out.put(NULL_MEAN.of(metric), test.chance(), shape);
        }
        out.put(P.of(metric), test.p(), shape);
        out.put(P_MAX.of(metric), test.pMax(), shape);
        out.put(P_CLUSTER.of(metric), test.pCluster(), shape);
    }
}
