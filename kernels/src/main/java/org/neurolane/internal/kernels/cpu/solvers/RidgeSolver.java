package org.neurolane.internal.kernels.cpu.solvers;

import java.util.Arrays;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.RidgeSystem;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Solver;

/** Ridge regression: one factorisation, and two products for all lanes. */
final class RidgeSolver {
    private RidgeSolver() {}

    static Fits solve(Primitives primitives, Solver.Ridge ridge, Matrix x) {
        Matrix targets = ridge.targets();
        Fits fits = Fits.empty(targets.rows(), x.columns());
        var centred = new Matrix(targets.rows(), x.rows());
        for (int lane = 0; lane < targets.rows(); lane++) {
            double sum = 0;
            for (int trial = 0; trial < x.rows(); trial++) {
                sum += targets.get(lane, trial);
            }
            fits.intercepts()[lane] = (float) (sum / x.rows());
            for (int trial = 0; trial < x.rows(); trial++) {
                centred.set(lane, trial, targets.get(lane, trial) - fits.intercepts()[lane]);
            }
        }
        double[] shifts = new double[targets.rows()];
        // Past this the weights are merely scaled down, and would underflow.
        Arrays.fill(shifts, Math.min(ridge.alpha(), 1e18));
        Matrix weights = new RidgeSystem(primitives, x).solve(centred, primitives.multiply(centred, x), shifts);
        return new Fits(weights, fits.intercepts(), fits.outcomes());
    }
}
