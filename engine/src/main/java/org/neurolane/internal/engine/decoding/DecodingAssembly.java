package org.neurolane.internal.engine.decoding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.Metric;
import org.neurolane.Tail;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.design.DesignArrays;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.engine.run.Assembly;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.TileStore;
import org.neurolane.internal.engine.stats.Lattice;
import org.neurolane.internal.engine.stats.Neighbours;
import org.neurolane.internal.engine.stats.NullMaps;
import org.neurolane.internal.engine.stats.PermutationTest;

/** Turns the tiles of {@code decode} into its maps, p-values and details. */
public final class DecodingAssembly implements Assembly {
    @Override
    public Description assemble(Result frame, TileStore tiles, ArraySink out, Resources resources) {
        Description description = frame.description();
        DesignArrays.finish(frame, out);
        TileMaps maps = maps(description, tiles);
        Tiling tiling = maps.tiling();
        int[] shape = shape(description, description.texts("axes"));
        List<String> metrics = description.texts("metrics");
        for (int metric = 0; metric < metrics.size(); metric++) {
            String name = metrics.get(metric);
            float[] observed = maps.observed(0, metric);
            out.put("score_" + name, observed, shape);
            if (maps.directions() == 2) {
                out.put("forward_" + name, maps.observed(0, metric, 0, 1), shape);
                out.put("reverse_" + name, maps.observed(0, metric, 1, 1), shape);
            }
            if (tiling.permutations() > 0) {
                NullMaps nulls = reporting(maps.nulls(0, metric), name, observed.length, resources);
                writeNulls("null_" + name, nulls, shape, out);
                Tail tail = name.equals(Text.spelling(Metric.MSE)) ? Tail.LESS : Tail.GREATER;
                var test = PermutationTest.of(
                        observed,
                        nulls,
                        lattice(description, shape),
                        tail,
                        PermutationTest.CLUSTER_P,
                        resources.threads());
                out.put("chance_" + name, test.chance(), shape);
                writeP(name, test, shape, out);
            }
        }
        if (description.has("details")) {
            new DetailArrays(frame, tiling, tiles).write(out);
        }
        return finish(description, maps);
    }

    public static TileMaps maps(Description frame, TileStore tiles) {
        return new TileMaps(Tiling.of(frame), tiles, frame.child("settings").flag("both-ways") ? 2 : 1);
    }

    /** The lengths of some of the axes {@code channel}, {@code time} and {@code test-time}. */
    public static int[] shape(Description frame, List<String> axes) {
        return axes.stream()
                .mapToInt(axis -> axis.equals(Lattice.CHANNEL)
                        ? frame.list("channels").size()
                        : Tiling.of(frame).times())
                .toArray();
    }

    /** Sensors without positions have no neighbours, so clusters then run along time only. */
    public static Lattice lattice(Description frame, int[] shape) {
        return Lattice.of(frame.texts("axes"), shape, () -> {
            List<Channel> channels = Sensors.of(frame);
            return Neighbours.located(channels) ? Neighbours.of(channels) : Neighbours.none(channels.size());
        });
    }

    /** Null maps that show progress while they are written and then tested. */
    public static NullMaps reporting(NullMaps nulls, String metric, int cells, Resources resources) {
        return nulls.reporting(resources.progress(), "Testing " + metric, cells, 1 + PermutationTest.PASSES);
    }

    public static void writeNulls(String name, NullMaps nulls, int[] shape, ArraySink out) {
        float[] map = new float[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
        try (var appender = out.open(
                name,
                IntStream.concat(IntStream.of(nulls.count()), Arrays.stream(shape))
                        .toArray())) {
            for (int permutation = 0; permutation < nulls.count(); permutation++) {
                nulls.read(permutation, 0, map);
                appender.append(map);
            }
        }
    }

    public static void writeP(String metric, PermutationTest test, int[] shape, ArraySink out) {
        out.put("p_" + metric, test.p(), shape);
        out.put("p_max_" + metric, test.pMax(), shape);
        out.put("p_cluster_" + metric, test.pCluster(), shape);
    }

    /** The result's description: the frame's without its scaffolding, and with the solvers' warnings. */
    public static Description finish(Description frame, TileMaps maps) {
        Description description = frame.without("tiling", "details", "search");
        maps.warnings().forEach(warning -> description.add("warnings", warning));
        return description;
    }
}
