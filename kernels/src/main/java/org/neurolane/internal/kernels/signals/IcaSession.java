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

    /** A rotation, and the iterations that led to it. */
    record Approach(double[] rotation, int iterations) {}

    /**
     * Lets a device run whole iterations, decorrelation included, without the host. It stops before the first that
     * turns the rows by less than the tolerance, in one minus their mean cosine. The caller takes the rest.
     */
    default Approach approach(double[] rotation, int mostIterations, double tolerance) {
        return new Approach(rotation, 0);
    }

    @Override
    default void close() {}
}
