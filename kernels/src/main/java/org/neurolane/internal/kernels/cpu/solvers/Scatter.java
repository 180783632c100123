package org.neurolane.internal.kernels.cpu.solvers;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.cpu.algebra.LedoitWolf;
import org.neurolane.internal.kernels.cpu.algebra.RidgeSystem;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * What shrinkage needs to know of a lane's within-class covariance S.
 *
 * @param level its mean eigenvalue
 * @param ledoitWolf the shrinkage of Ledoit and Wolf (2004) for the pooled residuals
 * @param swamped the class means dwarf the residuals, so that the subtraction has lost S to rounding
 */
public record Scatter(double level, double ledoitWolf, boolean swamped) {
    /** The trace and the squared Frobenius norm of the total covariance. */
    public record Total(int trials, int features, double trace, double norm) {
        public static Total of(Solver.Lda lda, Matrix x, RidgeSystem system) {
            int trials = x.rows();
            return new Total(
                    trials,
                    x.columns() + lda.omitted(),
                    system.trace() / trials,
                    system.squaredNorm() / trials / trials);
        }

        /** From the trace and squared norm of S, and the sum of the residuals' lengths to the fourth power. */
        public Scatter within(double withinTrace, double withinNorm, float fourthPowers) {
            double level = Math.max(withinTrace, 1e-7 * trace) / features;
            double shrinkage = LedoitWolf.shrinkage(trials, features, level, withinNorm, fourthPowers / trials);
            return new Scatter(level > 0 ? level : 1, shrinkage, withinNorm < 0.02 * norm);
        }
    }
}
