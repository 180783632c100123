package org.neurolane.internal.kernels.signals;

import org.neurolane.internal.kernels.Matrix;

/** The Fourier transform of rectangular windows, at some bins. Safe to use from several threads. */
@FunctionalInterface
public interface Stft {
    /**
     * Transforms {@code count} windows, {@code windows[window * length + time]}. Each gives a row of
     * {@link Coefficients}, divided by √length. Offsets cost no precision.
     */
    Matrix transform(double[] windows, int count);
}
