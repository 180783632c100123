package org.neurolane.internal.kernels.signals;

/**
 * Whitened complex samples z, and the means over them that FastICA needs (Bingham and Hyvärinen 2000). A rotation is
 * real and row-major, [components × components]; for its row w, y = w·z and g = 1 / (1 + |y|²). Results do not depend
 * on the number of threads. One call at a time.
 */
public interface IcaSession extends AutoCloseable {
    /** One fixed-point step for all rows, before decorrelation: Re mean(g·y·conj z) − mean(g²)·w. */
    double[] step(double[] rotation);

    /** For each row, −mean log(1 + |y|²). */
    double[] objective(double[] rotation);

    @Override
    default void close() {}
}
