package org.neurolane.internal.io.store.run;

import java.util.concurrent.CancellationException;

/** What Ctrl-C and SIGTERM wait for. Nothing depends on it: SIGKILL waits for nothing, and is safe too. */
public final class Shutdown {
    private static final Object BUSY = new Object();

    private Shutdown() {}

    /** A hook, until it is closed. */
    public interface Hook extends AutoCloseable {
        @Override
        void close();
    }

    /** Runs {@code action} if the JVM is told to end before the hook is closed. */
    public static Hook on(Runnable action) {
        var thread = new Thread(action, "neurolane-shutdown");
        try {
            Runtime.getRuntime().addShutdownHook(thread);
        } catch (IllegalStateException alreadyEnding) {
            throw new CancellationException("The analysis was stopped.");
        }
        return () -> {
            try {
                Runtime.getRuntime().removeShutdownHook(thread);
            } catch (IllegalStateException alreadyEnding) {
                // The hook is running, which is what it is for.
            }
        };
    }

    /** Runs a short step that should not be cut in two. */
    static void delayedBy(Runnable step) {
        synchronized (BUSY) {
            try (var _ = on(Shutdown::awaitStep)) {
                step.run();
            }
        }
    }

    private static void awaitStep() {
        synchronized (BUSY) {
            BUSY.notifyAll();
        }
    }
}
