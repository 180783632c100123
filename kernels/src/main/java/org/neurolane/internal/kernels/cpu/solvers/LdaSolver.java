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
    private final Primitives primitives;
    private final Solver.Lda lda;
    private final Contrasts lanes;
    private final Matrix x;
    private final Matrix between;
    private final LdaModels models;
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
        models = new LdaModels(primitives, lda, x);
        fits = models.fits();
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
        var within = new WithinClass(primitives, lda, x, system, between);
        var scatters = new Scatter[lanes.lanes()];
        double[] shifts = new double[between.rows()];
        List<Integer> swamped = new ArrayList<>();
        for (int lane = 0; lane < lanes.lanes(); lane++) {
            scatters[lane] = within.of(lane);
            Arrays.fill(shifts, lane * rank, (lane + 1) * rank, models.shift(scatters[lane]));
            if (scatters[lane].swamped()) {
                swamped.add(lane);
            }
        }
        Matrix solved = system.solve(lanes.rows(), between, shifts);
        for (int lane = 0; lane < lanes.lanes(); lane++) {
            models.write(lane, solved, products(lane, solved), scatters[lane]);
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
            models.write(lane, solved, products(lane, solved), identity);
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
                new Solver.Lda(Contrasts.of(new int[][] {labels}, rank + 1), lda.shrinkage(), false, lda.omitted()),
                pulled);
        alone.solveFull();
        for (int output = 0; output < outputs; output++) {
            int row = lane * outputs + output;
            double prior =
                    outputs == 1 ? models.logPrior(lane, 1) - models.logPrior(lane, 0) : models.logPrior(lane, output);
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
