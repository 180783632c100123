package org.neurolane.internal.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Spreads numbered pieces of work over threads, in order of their numbers. */
public final class Parallel {
    private Parallel() {}

    /** Runs {@code work} for 0 to {@code count - 1}. The first failure stops the rest and is thrown here. */
    public static void forEach(int threads, int count, IntConsumer work) {
        forEach(threads, count, () -> work);
    }

    /** As above, with one worker for each thread, so that a worker can keep buffers. */
    public static void forEach(int threads, int count, Supplier<IntConsumer> workers) {
        var next = new AtomicInteger();
        var failure = new AtomicReference<@Nullable Throwable>();
        Runnable loop = () -> {
            try {
                IntConsumer worker = workers.get();
                for (int i; failure.get() == null && (i = next.getAndIncrement()) < count; ) {
                    if (Thread.currentThread().isInterrupted()) {
                        throw new CancellationException("The analysis was interrupted.");
                    }
                    worker.accept(i);
                }
            } catch (RuntimeException | Error thrown) {
                failure.compareAndSet(null, thrown);
            }
        };
        List<Thread> others = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            others.add(Thread.ofPlatform().daemon().name("neurolane-" + i).start(loop));
        }
        loop.run();
        others.forEach(Parallel::join);
        switch (failure.get()) {
            case RuntimeException thrown -> throw thrown;
            case Error thrown -> throw thrown;
            case null, default -> {}
        }
    }

    /** Waits even when interrupted, so that no worker outlives the call. */
    private static void join(Thread thread) {
        boolean interrupted = Thread.interrupted();
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException again) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
