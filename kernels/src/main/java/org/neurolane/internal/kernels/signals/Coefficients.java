package org.neurolane.internal.kernels.signals;

import java.util.function.IntFunction;
import org.neurolane.internal.kernels.Matrix;

/**
 * The Fourier coefficients of some windows of all channels.
 *
 * @param window gives a window's rows, one for each channel and {@link #stride()} apart: the real parts of all bins,
 *     then the imaginary parts
 */
public record Coefficients(int windows, int channels, int bins, IntFunction<float[]> window) {
    public int stride() {
        return Matrix.padded(2 * bins);
    }

    public Coefficients select(int[] kept) {
        return new Coefficients(kept.length, channels, bins, index -> window.apply(kept[index]));
    }
}
