package org.neurolane.internal.bench;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.neurolane.internal.engine.ica.FastIca;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.provider.Backends;
import org.neurolane.internal.kernels.signals.Coefficients;
import org.neurolane.internal.kernels.signals.IcaSession;
import org.neurolane.internal.kernels.signals.Projection;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One FastICA iteration, with its decorrelation: 64 components, 50,000 samples. The peer is bench/peers/frequency.py. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {
            "--add-modules=jdk.incubator.vector",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
        })
public class IcaBenchmark {
    private static final int COMPONENTS = 64;
    private static final int WINDOWS = 500;
    private static final int BINS = 100;

    private IcaSession session;
    private double[] rotation;

    @Setup
    public void simulate() {
        var identity = new Matrix(COMPONENTS, COMPONENTS);
        IntStream.range(0, COMPONENTS).forEach(i -> identity.set(i, i, 1));
        rotation = CommonOps_DDRM.identity(COMPONENTS).data;
        int threads = Runtime.getRuntime().availableProcessors();
        session = Backends.cpu()
                .signals()
                .ica(
                        new Projection(identity, new float[COMPONENTS], new float[COMPONENTS]),
                        new Coefficients(WINDOWS, COMPONENTS, BINS, IcaBenchmark::window),
                        (count, work) -> Parallel.forEach(threads, count, work));
    }

    private static float[] window(int index) {
        var random = new SplittableRandom(index);
        float[] values = new float[COMPONENTS * Matrix.padded(2 * BINS)];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (random.nextGaussian() * Math.sqrt(0.5));
        }
        return values;
    }

    @Benchmark
    public double[] iteration() {
        rotation = FastIca.iterate(session, rotation, COMPONENTS);
        return rotation;
    }
}
