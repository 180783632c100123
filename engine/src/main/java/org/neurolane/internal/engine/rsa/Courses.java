package org.neurolane.internal.engine.rsa;

import org.neurolane.Tail;
import org.neurolane.internal.engine.decoding.DecodingAssembly;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.stats.Lattice;
import org.neurolane.internal.engine.stats.NullMaps;
import org.neurolane.internal.engine.stats.PermutationTest;

/** Writes a time course and its permutation test under the names that {@code decode} uses. */
final class Courses {
    private Courses() {}

    static void write(String metric, float[] observed, float[][] nulls, ArraySink out, int threads) {
        int[] shape = {observed.length};
        out.put("score_" + metric, observed, shape);
        if (nulls.length > 0) {
            NullMaps maps = NullMaps.of(nulls);
            var test = PermutationTest.of(
                    observed, maps, Lattice.grid(shape), Tail.GREATER, PermutationTest.CLUSTER_P, threads);
            DecodingAssembly.writeNulls("null_" + metric, maps, shape, out);
            out.put("chance_" + metric, test.chance(), shape);
            DecodingAssembly.writeP(metric, test, shape, out);
        }
    }
}
