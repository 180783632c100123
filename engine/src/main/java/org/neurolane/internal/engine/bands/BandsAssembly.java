package org.neurolane.internal.engine.bands;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.Metric;
import org.neurolane.Tail;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.decoding.DecodingAssembly;
import org.neurolane.internal.engine.decoding.TileMaps;
import org.neurolane.internal.engine.design.DesignArrays;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Assembly;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.TileStore;
import org.neurolane.internal.engine.stats.Lattice;
import org.neurolane.internal.engine.stats.PermutationTest;

/** Turns the tiles of {@code bands} into maps with a band axis. Version 0 of the trials is the unfiltered one. */
public final class BandsAssembly implements Assembly {
    /**
     * Which maps a result is about, and has nulls of: {@code difference} for stop bands, where the question is what
     * was lost, and {@code filtered} for pass bands, where it is what is there.
     */
    public static String measure(Description bands) {
        return bands.child("settings").text("mode").equals(Text.spelling(Sweep.Mode.PASS)) ? "filtered" : "difference";
    }

    @Override
    public Description assemble(Result frame, TileStore tiles, ArraySink out, Resources resources) {
        Description description = frame.description();
        DesignArrays.finish(frame, out);
        TileMaps maps = DecodingAssembly.maps(description, tiles);
        List<String> axes = description.texts("axes");
        int[] layer = DecodingAssembly.shape(description, axes.subList(1, axes.size()));
        int[] shape = IntStream.concat(IntStream.of(maps.tiling().versions() - 1), Arrays.stream(layer))
                .toArray();
        boolean differences = measure(description).equals("difference");
        List<String> metrics = description.texts("metrics");
        for (int metric = 0; metric < metrics.size(); metric++) {
            String name = metrics.get(metric);
            float[] unfiltered = maps.observed(0, metric);
            float[] filtered = filtered(maps, metric);
            float[] difference = filtered.clone();
            for (int cell = 0; cell < difference.length; cell++) {
                difference[cell] -= unfiltered[cell % unfiltered.length];
            }
            out.put("unfiltered_" + name, unfiltered, layer);
            out.put("filtered_" + name, filtered, shape);
            out.put("difference_" + name, difference, shape);
            if (maps.tiling().permutations() > 0) {
                var nulls = DecodingAssembly.reporting(
                        BandNulls.of(maps, metric, differences, resources.memory()), name, filtered.length, resources);
                DecodingAssembly.writeNulls("null_" + measure(description) + "_" + name, nulls, shape, out);
                Tail tail = name.equals(Text.spelling(Metric.MSE)) == differences ? Tail.GREATER : Tail.LESS;
                Lattice lattice = DecodingAssembly.lattice(description, shape);
                var test = PermutationTest.of(
                        differences ? difference : filtered,
                        nulls,
                        lattice,
                        tail,
                        PermutationTest.CLUSTER_P,
                        resources.threads());
                DecodingAssembly.writeP(name, test, shape, out);
            }
        }
        return DecodingAssembly.finish(description, maps);
    }

    private static float[] filtered(TileMaps maps, int metric) {
        int bands = maps.tiling().versions() - 1;
        float[] filtered = new float[bands * maps.cells()];
        for (int band = 0; band < bands; band++) {
            System.arraycopy(maps.observed(band + 1, metric), 0, filtered, band * maps.cells(), maps.cells());
        }
        return filtered;
    }
}
