package org.neurolane.internal.bench;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolane.internal.kernels.Draws;
import org.neurolane.internal.kernels.provider.Backends;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels of group statistics for 20 subjects, in drawn cells per second on one core. */
@State(Scope.Thread)
@Fork(
        value = 1,
        jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"})
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class DrawsBenchmark {
    private static final int SUBJECTS = 20;
    private static final int PERMUTATIONS = 100;
    private static final int CELLS = 40_000;
    private static final int DRAWS = 64;
    private static final int BATCHES = 100;

    @Param({"simd", "scalar"})
    public String backend = "";

    private final SplittableRandom random = new SplittableRandom(0);
    private final float[][] first = maps(SUBJECTS);
    private final float[][] second = maps(SUBJECTS);
    private final float[][] t = maps(Draws.AT_ONCE);
    private final float[] weights = values(SUBJECTS * Draws.AT_ONCE);
    private final float[] sums = new float[DRAWS * Draws.BLOCK];
    private final int[] picks = IntStream.range(0, BATCHES * DRAWS * SUBJECTS)
            .map(i -> (i % SUBJECTS * PERMUTATIONS + random.nextInt(PERMUTATIONS)) * Draws.BLOCK)
            .toArray();
    private Draws kernels;
    private Draws.Pool pool;

    @Setup
    public void load() {
        kernels = (backend.equals("simd") ? Backends.simd().orElseThrow() : Backends.scalar()).draws();
        float[] blocks = values(SUBJECTS * PERMUTATIONS * Draws.BLOCK);
        pool = kernels.pool(blocks.length);
        pool.load(blocks);
    }

    @Benchmark
    @OperationsPerInvocation(Draws.AT_ONCE * CELLS)
    public float[][] student() {
        kernels.student(first, weights, SUBJECTS - 1, t);
        return t;
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public float[][] yuen() {
        kernels.yuen(first, second, true, 0.2, t[0]);
        return t;
    }

    @Benchmark
    @OperationsPerInvocation(BATCHES * DRAWS * Draws.BLOCK)
    public float[] sums() {
        for (int batch = 0; batch < BATCHES; batch++) {
            pool.sums(picks, SUBJECTS, batch * DRAWS, (batch + 1) * DRAWS, sums);
        }
        return sums;
    }

    private float[][] maps(int count) {
        return Stream.generate(() -> values(CELLS)).limit(count).toArray(float[][]::new);
    }

    private float[] values(int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) random.nextGaussian(0, 1 / Math.sqrt(SUBJECTS));
        }
        return values;
    }
}
