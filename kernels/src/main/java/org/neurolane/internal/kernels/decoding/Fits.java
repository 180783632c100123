package org.neurolane.internal.kernels.decoding;

import java.util.Arrays;
import org.neurolane.internal.kernels.Matrix;

/** Fitted linear models, one in each row: the decision value is weights · x + intercept. */
public record Fits(Matrix weights, float[] intercepts, Outcome[] outcomes) {
    /** How a fit ended. */
    public enum Outcome {
        SOLVED,
        /** The optimum is w = 0, so every trial gets the same decision value. */
        CONSTANT,
        /** The iteration limit came first. The row holds the last iterate, which must not be used in silence. */
        UNCONVERGED
    }

    /** Room for models, all zero. */
    public static Fits empty(int rows, int features) {
        var outcomes = new Outcome[rows];
        Arrays.fill(outcomes, Outcome.SOLVED);
        return new Fits(new Matrix(rows, features), new float[rows], outcomes);
    }

    public int rows() {
        return intercepts.length;
    }

    /** A copy of some neighbouring rows. */
    public Fits slice(int first, int count) {
        Fits some = empty(count, weights.columns());
        for (int row = 0; row < count; row++) {
            some.copyRow(row, this, first + row);
        }
        return some;
    }

    public void copyRow(int row, Fits from, int fromRow) {
        weights.copyRow(row, from.weights, fromRow);
        intercepts[row] = from.intercepts[fromRow];
        outcomes[row] = from.outcomes[fromRow];
    }
}
