package org.neurolane.internal.kernels.cpu.pairs;

import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Cholesky;
import org.neurolane.internal.kernels.decoding.Fits;

/**
 * Solves (A + B + diag(penalty)) w = d for every pair of class matrices A and B, by preconditioned conjugate gradients
 * (Hestenes and Stiefel 1952). Nothing is factorised per pair: an iteration is one product for each class, and one with
 * the inverse of the mean system.
 */
final class PairGradients {
    /** Of the preconditioned residual's square, which is close to the error in the decision values' own norm. */
    private static final double TOLERANCE = 1e-10;

    private static final int LIMIT = 150;

    private final Primitives primitives;
    private final List<Matrix> scatters;
    private final Matrix penalties;
    private final Fits fits;
    private final Matrix inverse;
    private final Matrix residuals;
    private final Matrix directions;
    private final Matrix images;
    private final boolean[] running;
    private final double[] errors;
    private final double[] goals;
    private final float[] zeros;
    private final float[] penalty;

    /** Solves, into the weights of {@code fits}, the pairs that it has as solved. {@code sides} is overwritten. */
    PairGradients(Primitives primitives, List<Matrix> scatters, Matrix penalties, Matrix sides, Fits fits) {
        this.primitives = primitives;
        this.scatters = scatters;
        this.penalties = penalties;
        this.fits = fits;
        residuals = sides;
        directions = new Matrix(sides.rows(), sides.columns());
        images = new Matrix(sides.rows(), sides.columns());
        running = new boolean[sides.rows()];
        errors = new double[sides.rows()];
        goals = new double[sides.rows()];
        zeros = new float[sides.stride()];
        penalty = new float[sides.stride()];
        for (int pair = 0; pair < running.length; pair++) {
            running[pair] = fits.outcomes()[pair] == Fits.Outcome.SOLVED;
        }
        inverse = preconditioner();
    }

    private Matrix preconditioner() {
        var mean = new Matrix(residuals.columns(), residuals.columns());
        for (Matrix scatter : scatters) {
            primitives.combine(2f / scatters.size(), scatter.data(), 0, 1, mean.data(), 0, mean.data().length);
        }
        float[] diagonal = new float[mean.stride()];
        for (int pair = 0; pair < running.length; pair++) {
            primitives.combine(
                    1f / running.length, penalties.data(), pair * mean.stride(), 1, diagonal, 0, diagonal.length);
        }
        for (int i = 0; i < mean.rows(); i++) {
            mean.set(i, i, mean.get(i, i) + diagonal[i]);
        }
        return new Cholesky(primitives, mean, 0).inverse();
    }

    /** A pair that does not converge is marked so. */
    void solve() {
        var rows = new PairRows(primitives, scatters.size(), residuals.columns());
        for (int iteration = 0; turn(iteration == 0) > 0 && iteration < LIMIT; iteration++) {
            rows.retain(running);
            rows.addProducts(directions, scatters::get, images);
            for (int pair = 0; pair < running.length; pair++) {
                if (running[pair]) {
                    step(pair);
                }
            }
        }
        for (int pair = 0; pair < running.length; pair++) {
            if (running[pair] || !Double.isFinite(errors[pair])) {
                fits.outcomes()[pair] = Fits.Outcome.UNCONVERGED;
            }
        }
    }

    /** Chooses new directions, a cacheful of pairs at a time, and returns how many pairs still run. */
    private int turn(boolean first) {
        int[] block = new int[48];
        var gathered = new Matrix(block.length, residuals.columns());
        var preconditioned = new Matrix(block.length, residuals.columns());
        int left = 0;
        for (int pair = 0; pair < running.length; ) {
            int count = 0;
            for (; pair < running.length && count < block.length; pair++) {
                if (running[pair]) {
                    gathered.copyRow(count, residuals, pair);
                    block[count++] = pair;
                }
            }
            primitives.multiply(gathered, count, inverse, preconditioned);
            for (int i = 0; i < count; i++) {
                left += turn(block[i], preconditioned, i, first) ? 1 : 0;
            }
        }
        return left;
    }

    private boolean turn(int pair, Matrix preconditioned, int row, boolean first) {
        int stride = residuals.stride();
        double error = primitives.dot(residuals, pair, preconditioned, row);
        float kept = first ? 0 : (float) (error / errors[pair]);
        primitives.combine(1, preconditioned.data(), row * stride, kept, directions.data(), pair * stride, stride);
        // The diagonal's part of the next product.
        System.arraycopy(penalties.data(), pair * stride, penalty, 0, stride);
        primitives.standardise(directions.data(), pair * stride, zeros, penalty, images.data(), pair * stride);
        errors[pair] = error;
        goals[pair] = first ? TOLERANCE * error : goals[pair];
        running[pair] = error > goals[pair];
        return running[pair];
    }

    private void step(int pair) {
        int stride = residuals.stride();
        int at = pair * stride;
        float length = (float) (errors[pair] / primitives.dot(directions, pair, images, pair));
        primitives.combine(length, directions.data(), at, 1, fits.weights().data(), at, stride);
        primitives.combine(-length, images.data(), at, 1, residuals.data(), at, stride);
    }
}
