package org.neurolane.internal.kernels.backend;

import java.util.Optional;
import org.neurolane.internal.kernels.Draws;
import org.neurolane.internal.kernels.PanelProducts;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.CrossValidator;
import org.neurolane.internal.kernels.decoding.Decoders;
import org.neurolane.internal.kernels.signals.Signals;

/**
 * A place where batched kernels run. Its calls are coarse, so that a device can keep its data, and they are safe
 * from several threads.
 */
public interface Backend {
    /** As {@code --backend} spells it. */
    String name();

    /** The hardware, for people: {@code Vector API, 512 bits}. */
    String device();

    /** The CPU's routines, for the work that stays on the host. */
    Primitives host();

    /** The CPU's routines for 16 times side by side. */
    PanelProducts panels();

    /** The CPU's fits and tests. */
    Decoders decoders();

    /** Whole cross-validations on a device, if there is one. */
    default Optional<CrossValidator> crossValidator() {
        return Optional.empty();
    }

    /** Notes for {@link #takeUsage} that the CPU does a part of the work. */
    default void onHost(String part) {}

    Signals signals();

    Draws draws();

    /** The backend for a job of about this many floating-point operations. It wants the same batches as this one. */
    default Backend forJob(double operations) {
        return this;
    }

    /** The rows of weights that a tile should hold to keep the hardware busy, or 0 where a few will do. */
    default int rowsPerBatch() {
        return 0;
    }

    /** What devices have done since the last call, or nothing if none was involved. */
    default Optional<Usage> takeUsage() {
        return Optional.empty();
    }
}
