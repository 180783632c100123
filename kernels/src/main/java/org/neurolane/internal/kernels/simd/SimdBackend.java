package org.neurolane.internal.kernels.simd;

import java.util.Optional;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.cpu.CpuBackend;
import org.neurolane.internal.kernels.cpu.signals.CpuSignals;

/** The CPU backend on the Vector API. */
public final class SimdBackend {
    public static final Backend INSTANCE = new CpuBackend(
            "simd",
            "Vector API, " + Species.BITS + " bits" + (Species.FUSED ? "" : ", without FMA"),
            new SimdPrimitives(),
            new SimdPanelProducts(),
            new CpuSignals(new SimdPrimitives(), new SimdButterflies(), new SimdContrast()),
            new SimdDraws());

    private SimdBackend() {}

    public static Optional<String> whyUnusable() {
        return Species.BITS < 128 ? Optional.of("this processor has no vectors of 128 bits") : Optional.empty();
    }
}
