package org.neurolane.internal.kernels;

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

    Decoders decoders();

    Signals signals();

    Draws draws();
}
