package org.neurolane.internal.kernels.opencl.check;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.neurolane.internal.kernels.DeviceException;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.decoding.FoldModels;
import org.neurolane.internal.kernels.decoding.Measure;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Readout;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Solver;
import org.neurolane.internal.kernels.decoding.Strips;

/**
 * A tile's worth of one kind of work, for timing a backend with the host's share and the transfers included.
 *
 * @param units how many fits or scores one call makes
 */
public record Throughput(String name, long units, Consumer<Backend> call) {
    private static final long NANOS = 1_000_000_000;

    /** 400 trials in five folds, and 100 permutations. */
    public static List<Throughput> all() {
        var data = new Synthetic(1);
        List<Problem> svm = data.margin(8, 320, 64, 101, Solver.Loss.HINGE, 1);
        List<Problem> lda = data.lda(8, 320, 306, 101, 2);
        var scoring = new Scoring(Readout.SIGN, 2, List.of(Measure.AUC));
        Strips test = data.strips(400, 306, 16);
        List<FoldModels> folds = data.folds(5, test, 8 * 101, 101, scoring);
        return List.of(
                new Throughput(
                        "SVM fits, 64 features",
                        8 * 101,
                        backend -> DeviceDecoders.of(backend).fit(svm.size(), svm::get)),
                new Throughput(
                        "LDA fits, 306 features",
                        8 * 101,
                        backend -> DeviceDecoders.of(backend).fit(lda.size(), lda::get)),
                new Throughput(
                        "generalization cells",
                        8 * 101 * 16,
                        backend -> DeviceDecoders.of(backend).generalize(folds, test, scoring)));
    }

    /** Units a second with some threads calling at once, after as long again to warm up. */
    public double measure(Backend backend, int threads) {
        rate(backend, threads);
        return rate(backend, threads);
    }

    private double rate(Backend backend, int threads) {
        long start = System.nanoTime();
        var calls = new AtomicLong();
        Runnable loop = () -> {
            do {
                call.accept(backend);
                calls.incrementAndGet();
            } while (System.nanoTime() - start < NANOS);
        };
        try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
            Stream.generate(() -> CompletableFuture.runAsync(loop, pool))
                    .limit(threads)
                    .toList()
                    .forEach(CompletableFuture::join);
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof DeviceException cause ? cause : failure;
        }
        return (double) units * calls.get() * NANOS / (System.nanoTime() - start);
    }
}
