package org.neurolane.internal.kernels.cpu.signals;

import java.util.List;
import org.neurolane.internal.kernels.signals.FilterBank;
import org.neurolane.internal.kernels.signals.Signals;

/** The signal kernels on one set of inner loops. */
public record CpuSignals(Butterflies butterflies) implements Signals {
    @Override
    public FilterBank filterBank(List<double[]> filters, int length) {
        return new FftFilterBank(butterflies, filters, length);
    }
}
