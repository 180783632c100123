package org.neurolane.internal.kernels.provider;

import java.util.Optional;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.cpu.CpuBackend;
import org.neurolane.internal.kernels.simd.SimdBackend;

/** Picks the CPU backend once, and says why where it is not the fast one. */
public final class Backends {
    private Backends() {}

    /** The SIMD backend, or the scalar one where the Vector API is missing. */
    public static Backend cpu() {
        return simd().orElseGet(Backends::scalar);
    }

    public static Backend scalar() {
        return CpuBackend.SCALAR;
    }

    public static Optional<Backend> simd() {
        return whyNoSimd().isPresent() ? Optional.empty() : Optional.of(SimdBackend.INSTANCE);
    }

    public static Optional<String> whyNoSimd() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return Optional.of("the JVM was started without --add-modules jdk.incubator.vector");
        }
        return SimdBackend.whyUnusable();
    }
}
