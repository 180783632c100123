package org.neurolane.internal.kernels.cpu;

import org.neurolane.internal.kernels.Draws;
import org.neurolane.internal.kernels.PanelProducts;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.cpu.signals.CpuSignals;
import org.neurolane.internal.kernels.cpu.solvers.CpuDecoders;
import org.neurolane.internal.kernels.decoding.Decoders;
import org.neurolane.internal.kernels.scalar.ScalarButterflies;
import org.neurolane.internal.kernels.scalar.ScalarContrast;
import org.neurolane.internal.kernels.scalar.ScalarDraws;
import org.neurolane.internal.kernels.scalar.ScalarPanelProducts;
import org.neurolane.internal.kernels.scalar.ScalarPrimitives;
import org.neurolane.internal.kernels.signals.Signals;

/** Runs the batched algorithms on one set of primitives. */
public record CpuBackend(
        String name, String device, Primitives host, PanelProducts panels, Signals signals, Draws draws)
        implements Backend {
    public static final Backend SCALAR = new CpuBackend(
            "scalar",
            "plain Java",
            new ScalarPrimitives(),
            new ScalarPanelProducts(),
            new CpuSignals(new ScalarPrimitives(), new ScalarButterflies(), new ScalarContrast()),
            new ScalarDraws());

    @Override
    public Decoders decoders() {
        return new CpuDecoders(host);
    }
}
