package org.neurolane.internal.kernels.decoding;

import org.neurolane.internal.kernels.Matrix;

/**
 * One set of training trials, and the lanes to be fitted to it.
 *
 * @param data trials × features, of about unit size, and centred unless the solver has no intercept
 * @param isKernel the data is instead a kernel matrix, trials × trials, and the weights are dual coefficients. For
 *     {@link Solver.Margin} only
 */
public record Problem(Solver solver, Matrix data, boolean isKernel) {
    public Problem(Solver solver, Matrix features) {
        this(solver, features, false);
    }
}
