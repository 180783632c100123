package org.neurolane.internal.kernels.cpu.solvers;

import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * Where ADMM's label-free step works: on the features, or on the trials through their kernel matrix. Coefficients are
 * the weights in the first and dual coefficients in the second. Fitted values leave out the intercept.
 */
sealed interface Space permits FeatureSpace, TrialSpace {
    /** Two products with the features cost more than one with the kernel once they exceed half the trials. */
    static boolean isAmongTrials(Problem problem) {
        return problem.isKernel()
                || 2 * problem.data().columns() > problem.data().rows();
    }

    static Space of(Primitives primitives, Problem problem) {
        var margin = (Solver.Margin) problem.solver();
        return margin.penalties() == null && isAmongTrials(problem)
                ? new TrialSpace(primitives, problem, margin.intercept())
                : new FeatureSpace(primitives, problem.data(), margin.penalties() != null);
    }

    /** Ridge regression of the rows v on the data, with the penalty 1 / ρ. */
    interface Smoother {
        void apply(Matrix v, int rows, Matrix coefficients, Matrix fitted);

        /** Completes one row of coefficients after {@link #apply}, and returns ‖w‖². */
        float penalty(Matrix v, int row, Lane lane, Matrix coefficients, Matrix fitted);
    }

    int trials();

    /** The length of a row of v. */
    default int inputs() {
        return trials();
    }

    /** The number of coefficients. */
    int width();

    /** The mean squared length of a trial. */
    double level();

    /** The multiplications in an iteration of one lane. */
    double work();

    Smoother smoother(double rho);

    /** Adds those of Xᵀa to each lane's row of coefficients, for its row a of the duals. */
    void addCoefficients(List<Lane> lanes, Matrix duals, Matrix coefficients);

    /** For {@link Polisher}, which alone needs these inner products. */
    Submatrices submatrices(int lanes);

    /** Sets distances[i] to ‖w − cost × Xᵀa‖², for row i of the duals and {@code rows[i]} of the lanes and coefficients. */
    void distances(
            Matrix duals, int count, float cost, List<Lane> lanes, Matrix coefficients, int[] rows, float[] distances);

    /** The space whose kernel and coefficients are those of the lane's own scaling. */
    default Space seenBy(Lane lane) {
        return this;
    }

    /** The fitted values of rows of coefficients. */
    Matrix fitted(Matrix coefficients);

    /** [trial]: the kernel matrix times dual variables. */
    double[] fitted(double[] duals);

    /** [trial]: one trial's inner products with all. Rows are made on demand and kept, for all lanes to read. */
    double[] kernelRow(int trial);

    /** How much more than a usual trial this one is allowed to magnify an error in w. */
    default double leverage(int trial) {
        return 1;
    }

    /** One row of coefficients, for w = Xᵀa. */
    Matrix coefficients(double[] duals);

    /** Turns fitted coefficients into what the problem asked for. */
    Fits finish(Fits coefficients);
}
