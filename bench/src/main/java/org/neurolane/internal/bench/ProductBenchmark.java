package org.neurolane.internal.bench;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.provider.Backends;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The product kernel beside the FMA peak, on one core. The counter {@code flops} per nanosecond is GFLOP/s. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {
            "-Xbatch",
            "--add-modules=jdk.incubator.vector",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
        })
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class ProductBenchmark {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int CHAINS = 12;
    private static final int STEPS = 10_000;

    @State(Scope.Thread)
    @AuxCounters
    public static class Work {
        public long flops;
    }

    @State(Scope.Thread)
    public static class Registers {
        private final float[] values = new float[CHAINS * FLOATS.length()];

        /** Many short calls get the whole method compiled. A loop that is compiled while it runs boxes its vectors. */
        @Setup
        public void compile() {
            for (int call = 0; call < 10_000; call++) {
                runChains(values, 4);
            }
        }
    }

    @State(Scope.Thread)
    public static class Operands {
        /** Rows × depth × columns: the two products of an ADMM iteration, and generalization on packed panels. */
        @Param({"48x320x64", "48x64x320", "96x306x1280"})
        public String shape = "";

        @Param({"simd", "scalar"})
        public String backend = "";

        private Runnable product;
        private long flops;

        @Setup
        public void fill() {
            Primitives primitives = (backend.equals("simd") ? Backends.simd().orElseThrow() : Backends.scalar()).host();
            var size = ProductShape.parse(shape);
            Matrix a = size.left();
            Matrix b = size.right();
            var c = new Matrix(size.rows(), size.columns());
            int[] panels = IntStream.range(0, size.columns() / Matrix.PANEL)
                    .map(panel -> panel * size.depth() * Matrix.PANEL)
                    .toArray();
            product = size.columns() > 1000
                    ? () -> primitives.multiplyPanels(a, 0, a.rows(), b.data(), panels, c)
                    : () -> primitives.multiply(a, a.rows(), b, c);
            flops = size.flops();
        }
    }

    @Benchmark
    public void product(Operands operands, Work work) {
        operands.product.run();
        work.flops += operands.flops;
    }

    @Benchmark
    public void peak(Registers registers, Work work) {
        runChains(registers.values, STEPS);
        work.flops += 2L * CHAINS * STEPS * FLOATS.length();
    }

    /** Twelve independent chains hide the latency of two FMA units, and fit the sixteen registers of AVX2. */
    private static void runChains(float[] values, int steps) {
        FloatVector x = FloatVector.broadcast(FLOATS, 0.5f);
        FloatVector y = FloatVector.broadcast(FLOATS, 1e-3f);
        FloatVector a = load(values, 0), b = load(values, 1), c = load(values, 2), d = load(values, 3);
        FloatVector e = load(values, 4), f = load(values, 5), g = load(values, 6), h = load(values, 7);
        FloatVector i = load(values, 8), j = load(values, 9), k = load(values, 10), l = load(values, 11);
        for (int step = 0; step < steps; step++) {
            a = x.fma(y, a);
            b = x.fma(y, b);
            c = x.fma(y, c);
            d = x.fma(y, d);
            e = x.fma(y, e);
            f = x.fma(y, f);
            g = x.fma(y, g);
            h = x.fma(y, h);
            i = x.fma(y, i);
            j = x.fma(y, j);
            k = x.fma(y, k);
            l = x.fma(y, l);
        }
        FloatVector first = a.add(b).add(c).add(d).add(e).add(f);
        first.sub(g.add(h).add(i).add(j).add(k).add(l)).intoArray(values, 0);
    }

    private static FloatVector load(float[] values, int vector) {
        return FloatVector.fromArray(FLOATS, values, vector * FLOATS.length());
    }
}
