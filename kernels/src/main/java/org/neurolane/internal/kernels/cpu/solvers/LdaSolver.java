package org.neurolane.internal.kernels.cpu.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.RidgeSystem;
import org.neurolane.internal.kernels.decoding.Contrasts;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * Shrinkage LDA for many labellings. The total covariance needs no labels and is factorised once; a lane's
 * within-class covariance differs from it by a term of rank K − 1, which Woodbury's identity takes care of.
 */
final class LdaSolver {
    /** Keeps rank-deficient data solvable in single precision, and the shift finite at full shrinkage. */
    private static final double MARGIN = 1e-5;

    private final Primitives primitives;
    private final Solver.Lda lda;
    private final Contrasts lanes;
    private final Matrix x;
    private final Matrix between;
    private final Fits fits;
    private final int rank;
    private final int outputs;

    LdaSolver(Primitives primitives, Solver.Lda lda, Matrix x) {
        this.primitives = primitives;
        this.lda = lda;
        this.x = x;
        lanes = lda.lanes();
        rank = lanes.classes() - 1;
        outputs = rank == 1 ? 1 : lanes.classes();
        between = primitives.multiply(lanes.rows(), x);
        fits = Fits.empty(lanes.lanes() * outputs, x.columns());
    }

    Fits solve() {
        if (lda.diagonal()) {
            solveDiagonal();
        } else {
            solveFull().forEach(this::solveSwamped);
        }
        return fits;
    }

    /** Returns the lanes whose answer rounding has spoiled. */
    private List<Integer> solveFull() {
        var system = new RidgeSystem(primitives, x);
        var within = new WithinClass(primitives, lanes, x, system, between);
        double[] shrinkages = new double[lanes.lanes()];
        double[] shifts = new double[between.rows()];
        List<Integer> swamped = new ArrayList<>();
        for (int lane = 0; lane < lanes.lanes(); lane++) {
            WithinClass.Moments moments = within.of(lane);
            double s = Math.clamp(
                    Double.isNaN(lda.shrinkage()) ? moments.ledoitWolf() : lda.shrinkage(), MARGIN, 1 - MARGIN);
            shrinkages[lane] = s;
            Arrays.fill(shifts, lane * rank, (lane + 1) * rank, x.rows() * moments.level() * s / (1 - s));
            if (moments.swamped()) {
                swamped.add(lane);
            }
        }
        Matrix solved = system.solve(lanes.rows(), between, shifts);
        for (int lane = 0; lane < lanes.lanes(); lane++) {
            double[][] products = products(lane, solved);
            write(lane, solved, products, woodbury(products, x.rows() / (1 - shrinkages[lane])));
        }
        return swamped;
    }

    /** B Yᵀ for one lane. */
    private double[][] products(int lane, Matrix solved) {
        var products = new double[rank][rank];
        for (int j = 0; j < rank; j++) {
            for (int k = 0; k < rank; k++) {
                products[j][k] = primitives.dot(between, lane * rank + j, solved, lane * rank + k);
            }
        }
        return products;
    }

    /** scale × (I − n B Yᵀ)⁻¹, by Gauss-Jordan elimination: the matrix is positive definite but for rounding. */
    private double[][] woodbury(double[][] products, double scale) {
        var inverse = new double[rank][rank];
        var matrix = new double[rank][rank];
        for (int j = 0; j < rank; j++) {
            inverse[j][j] = scale;
            for (int k = 0; k < rank; k++) {
                matrix[j][k] = (j == k ? 1 : 0) - x.rows() * products[j][k];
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
    private void write(int lane, Matrix solved, double[][] products, double[][] mixing) {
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
    private double logPrior(int lane, int c) {
        return StrictMath.log(Math.max(lanes.priors()[lane][c], Double.MIN_NORMAL));
    }

    private void solveDiagonal() {
        float[] zeros = new float[x.stride()];
        float[] squares = new float[x.stride()];
        float[] sums = new float[x.stride()];
        for (int trial = 0; trial < x.rows(); trial++) {
            primitives.addMoments(x.data(), trial * x.stride(), zeros, sums, squares);
        }
        var identity = new double[rank][rank];
        for (int j = 0; j < rank; j++) {
            identity[j][j] = 1;
        }
        var solved = new Matrix(between.rows(), x.columns());
        for (int lane = 0; lane < lanes.lanes(); lane++) {
            float[] precisions = squares.clone();
            for (int at = lane * rank * x.stride(), j = 0; j < rank; j++, at += x.stride()) {
                primitives.addProducts((float) -x.rows(), between.data(), at, between.data(), at, precisions);
            }
            for (int f = 0; f < precisions.length; f++) {
                precisions[f] = squares[f] > 0 ? x.rows() / Math.max(precisions[f], 1e-6f * squares[f]) : 0;
            }
            for (int at = lane * rank * x.stride(), j = 0; j < rank; j++, at += x.stride()) {
                primitives.standardise(between.data(), at, zeros, precisions, solved.data(), at);
            }
            write(lane, solved, products(lane, solved), identity);
        }
    }

    /** Pulls the class means together by a factor γ, which leaves the residuals alone, and scales the answer back. */
    private void solveSwamped(int lane) {
        int[] labels = lanes.labels()[lane];
        var means = new Matrix(rank + 1, x.columns());
        for (int c = 0; c <= rank; c++) {
            for (int j = 0; j < rank; j++) {
                primitives.combine(
                        (float) lanes.values()[lane][c][j],
                        between.data(),
                        (lane * rank + j) * x.stride(),
                        1,
                        means.data(),
                        c * x.stride(),
                        x.stride());
            }
        }
        Matrix pulled = means.select(labels);
        int size = pulled.data().length;
        float[] residuals = x.data().clone();
        primitives.combine(-1, pulled.data(), 0, 1, residuals, 0, size);
        double ratio = primitives.dot(residuals, 0, residuals, 0, size)
                / primitives.dot(pulled.data(), 0, pulled.data(), 0, size);
        float gamma = (float) Math.clamp(Math.sqrt(ratio / x.columns()), 1e-4, 1);
        primitives.combine(1, residuals, 0, gamma, pulled.data(), 0, size);

        var alone = new LdaSolver(
                primitives,
                new Solver.Lda(Contrasts.of(new int[][] {labels}, rank + 1), lda.shrinkage(), false),
                pulled);
        alone.solveFull();
        for (int output = 0; output < outputs; output++) {
            int row = lane * outputs + output;
            double prior = outputs == 1 ? logPrior(lane, 1) - logPrior(lane, 0) : logPrior(lane, output);
            primitives.combine(
                    1 / gamma,
                    alone.fits.weights().data(),
                    output * x.stride(),
                    0,
                    fits.weights().data(),
                    row * x.stride(),
                    x.stride());
            fits.intercepts()[row] = (float) ((alone.fits.intercepts()[output] - prior) / gamma / gamma + prior);
        }
    }
}
