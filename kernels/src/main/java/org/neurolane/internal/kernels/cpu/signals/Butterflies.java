package org.neurolane.internal.kernels.cpu.signals;

import org.neurolane.internal.kernels.Matrix;

/**
 * The passes of a Fourier transform of {@link Matrix#PANEL} complex signals side by side. A <em>row</em> holds one
 * sample of each: all real parts, then all imaginary parts. No pass moves data across lanes.
 */
public interface Butterflies {
    /** The floats in a row. */
    int ROW = 2 * Matrix.PANEL;

    /**
     * One pass over blocks of {@code radix * span} rows.
     *
     * @param radix 2, 3 or 4
     * @param twiddles for each j below {@code span} and q from 1 below {@code radix}, the real and imaginary part of
     *     exp(−2πi·jq / (radix·span))
     */
    record Pass(int radix, int span, float[] twiddles) {}

    /** Decimates in frequency, in the rows from {@code from} up to {@code to}. */
    void forward(Pass pass, float[] rows, int from, int to);

    /** Undoes {@link #forward}, but for a factor of the radix. */
    void inverse(Pass pass, float[] rows, int from, int to);

    /** Writes each row, times its gain, to {@code into}. */
    void scale(float[] rows, float[] gains, float[] into, int from, int to);
}
