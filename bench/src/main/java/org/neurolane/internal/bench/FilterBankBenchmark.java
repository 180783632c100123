package org.neurolane.internal.bench;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.neurolane.Taper;
import org.neurolane.internal.engine.filter.Fir;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.kernels.provider.Backends;
import org.neurolane.internal.kernels.signals.FilterBank;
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

/** 32 band-stop filters of order 2048 on 400 × 64 × 768 samples. The peer is bench/peers/frequency.py. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {
            "--add-modules=jdk.incubator.vector",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
            "-Xms2g"
        })
public class FilterBankBenchmark {
    private static final int TRIALS = 400;
    private static final int CHANNELS = 64;
    private static final int TIMES = 768;
    private static final int BANDS = 32;

    private final int threads = Runtime.getRuntime().availableProcessors();
    private final double[][] trials = new double[TRIALS][];
    private final List<double[]> filters = IntStream.range(0, BANDS)
            .mapToObj(band ->
                    Fir.bandStop(band, band + 2, 256, 2048, Taper.BLACKMAN).taps())
            .toList();

    @Setup
    public void simulate() {
        Arrays.setAll(
                trials,
                trial -> new SplittableRandom(trial)
                        .doubles((long) CHANNELS * TIMES)
                        .toArray());
    }

    /** As {@code bands} does it: each trial is transformed once, and then the bands come one after another. */
    @Benchmark
    public double[] bandAfterBand() {
        FilterBank bank = Backends.cpu().signals().filterBank(filters, TIMES);
        FilterBank.Batch[] batches = new FilterBank.Batch[TRIALS];
        Parallel.forEach(threads, TRIALS, trial -> batches[trial] = bank.transform(trials[trial], CHANNELS));
        double[] firsts = new double[BANDS * TRIALS];
        Parallel.forEach(threads, BANDS * TRIALS, () -> {
            double[] filtered = new double[CHANNELS * TIMES];
            return index -> {
                batches[index % TRIALS].filter(index / TRIALS, filtered);
                firsts[index] = filtered[0];
            };
        });
        return firsts;
    }
}
