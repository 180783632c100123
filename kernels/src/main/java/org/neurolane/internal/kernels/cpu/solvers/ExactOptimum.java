package org.neurolane.internal.kernels.cpu.solvers;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Solver;

/** The check of {@link Certificate} for SVMs and SVRs whose iterations ran on a device, which has no double precision. */
public final class ExactOptimum {
    public static final double ACCURACY = Certificate.ACCURACY;
    public static final int FEW_TRIALS = Certificate.FEW_TRIALS;
    public static final int MANY_ITERATIONS = Certificate.MANY_ITERATIONS;
    public static final int MOST_TRIALS = Certificate.MOST_TRIALS;

    private ExactOptimum() {}

    /**
     * Solves each lane exactly, or marks it {@link Fits.Outcome#UNCONVERGED}.
     *
     * @param duals lanes × trials: where to start, in units of the cost
     */
    public static Fits solve(Primitives primitives, Problem problem, Matrix duals) {
        var margin = (Solver.Margin) problem.solver();
        Space space = Space.of(primitives, problem);
        Fits fits = Fits.empty(duals.rows(), space.width());
        for (int lane = 0; lane < fits.rows(); lane++) {
            var exact = new ActiveSet(space, margin.lanes().get(lane), margin.cost(), duals.row(lane));
            boolean solved = exact.solve();
            Matrix coefficients = space.coefficients(exact.duals());
            if (solved && Certificate.agrees(space, space.fitted(coefficients), exact.intercept(), exact)) {
                fits.weights().copyRow(lane, coefficients, 0);
                fits.intercepts()[lane] = (float) exact.intercept();
            } else {
                fits.outcomes()[lane] = Fits.Outcome.UNCONVERGED;
            }
        }
        return space.finish(fits);
    }
}
