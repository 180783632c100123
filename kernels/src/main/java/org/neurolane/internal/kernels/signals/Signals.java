package org.neurolane.internal.kernels.signals;

import java.util.List;

/** Batched kernels on time series. */
public interface Signals {
    /**
     * Prepares zero-phase FIR filters for signals of one length.
     *
     * @param filters each filter's taps: an odd number of them, symmetric about the middle one
     */
    FilterBank filterBank(List<double[]> filters, int length);
}
