package org.neurolane.internal.kernels.cpu.signals;

/** The element-wise part of a FastICA step. */
@FunctionalInterface
public interface Contrast {
    /**
     * Multiplies complex values y by g = 1 / (1 + |y|²), and adds the g² to the panel at {@code sums[sumsAt]}.
     *
     * @param values from {@code at} on, {@code count} real parts and then as many imaginary parts; whole panels
     */
    void weigh(float[] values, int at, int count, float[] sums, int sumsAt);
}
