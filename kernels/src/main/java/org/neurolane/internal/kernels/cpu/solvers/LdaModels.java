package org.neurolane.internal.kernels.cpu.solvers;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Contrasts;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * Turns the solutions Y = B (XᵀX + shift × I)⁻¹ into LDA's weights and intercepts, by Woodbury's identity. B holds K − 1
 * rows of between-class contrasts for each lane.
 */
public final class LdaModels {
    /** Keeps rank-deficient data solvable in single precision, and the shift finite at full shrinkage. */
    private static final double MARGIN = 1e-5;

    private final Primitives primitives;
    private final Solver.Lda lda;
    private final Contrasts lanes;
    private final Fits fits;
    private final int trials;
    private final int rank;
    private final int outputs;

    public LdaModels(Primitives primitives, Solver.Lda lda, Matrix x) {
        this.primitives = primitives;
        this.lda = lda;
        lanes = lda.lanes();
        trials = x.rows();
        rank = lanes.classes() - 1;
        outputs = rank == 1 ? 1 : lanes.classes();
        fits = Fits.empty(lanes.lanes() * outputs, x.columns());
    }

    public Fits fits() {
        return fits;
    }

    public double shift(Scatter scatter) {
        double shrinkage = shrinkage(scatter);
        return trials * scatter.level() * shrinkage / (1 - shrinkage);
    }

    private double shrinkage(Scatter scatter) {
        return bounded(Double.isNaN(lda.shrinkage()) ? scatter.ledoitWolf() : lda.shrinkage());
    }

    /** The nearest shrinkage that can be solved. */
    public static double bounded(double shrinkage) {
        return Math.clamp(shrinkage, MARGIN, 1 - MARGIN);
    }

    /** Writes one lane's model, given Y for all lanes and the lane's B Yᵀ. */
    public void write(int lane, Matrix solved, double[][] products, Scatter scatter) {
        write(lane, solved, products, woodbury(products, trials / (1 - shrinkage(scatter))));
    }

    /** scale × (I − n B Yᵀ)⁻¹, by Gauss-Jordan elimination: the matrix is positive definite but for rounding. */
    private double[][] woodbury(double[][] products, double scale) {
        var inverse = new double[rank][rank];
        var matrix = new double[rank][rank];
        for (int j = 0; j < rank; j++) {
            inverse[j][j] = scale;
            for (int k = 0; k < rank; k++) {
                matrix[j][k] = (j == k ? 1 : 0) - trials * products[j][k];
            }
        }
        for (int j = 0; j < rank; j++) {
            double pivot = Math.max(matrix[j][j], 1e-7);
            for (int k = 0; k < rank; k++) {
                matrix[j][k] /= pivot;
                inverse[j][k] /= pivot;
            }
            for (int i = 0; i < rank; i++) {
                double factor = i == j ? 0 : matrix[i][j];
                for (int k = 0; k < rank; k++) {
                    matrix[i][k] -= factor * matrix[j][k];
                    inverse[i][k] -= factor * inverse[j][k];
                }
            }
        }
        return inverse;
    }

    /** A class with contrast values g has the mean g B and the weights g × mixing × Y. */
    void write(int lane, Matrix solved, double[][] products, double[][] mixing) {
        Matrix weights = fits.weights();
        double[] intercepts = new double[outputs];
        for (int c = 0; c <= rank; c++) {
            double[] g = lanes.values()[lane][c];
            int output = outputs == 1 ? 0 : c;
            int sign = outputs == 1 && c == 0 ? -1 : 1;
            intercepts[output] += sign * logPrior(lane, c);
            for (int k = 0; k < rank; k++) {
                double share = 0;
                double reach = 0;
                for (int j = 0; j < rank; j++) {
                    share += sign * g[j] * mixing[j][k];
                    reach += g[j] * products[j][k];
                }
                intercepts[output] -= share * reach / 2;
                primitives.combine(
                        (float) share,
                        solved.data(),
                        (lane * rank + k) * solved.stride(),
                        1,
                        weights.data(),
                        (lane * outputs + output) * weights.stride(),
                        weights.stride());
            }
        }
        for (int output = 0; output < outputs; output++) {
            fits.intercepts()[lane * outputs + output] = (float) intercepts[output];
        }
    }

    /** Finite even for a class without training trials, which then never wins. */
    double logPrior(int lane, int c) {
        return StrictMath.log(Math.max(lanes.priors()[lane][c], Double.MIN_NORMAL));
    }
}
