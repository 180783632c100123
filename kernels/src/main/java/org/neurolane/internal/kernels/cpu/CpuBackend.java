package org.neurolane.internal.kernels.cpu;

import org.neurolane.internal.kernels.Backend;

/** Runs the batched algorithms on one set of primitives. */
public record CpuBackend(String name, String device) implements Backend {
    public static final Backend SCALAR = new CpuBackend("scalar", "plain Java");
}
