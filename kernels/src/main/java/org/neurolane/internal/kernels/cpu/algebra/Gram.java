package org.neurolane.internal.kernels.cpu.algebra;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** Products of a matrix with its own transpose, at about half the cost of a general product. */
public final class Gram {
    /** Rows that start at the same panel, or nearly. A whole number of register tiles. */
    private static final int ROWS = 24;

    private Gram() {}

    /** A Aᵀ on and above the diagonal panels, given A and its transpose. The rest is unspecified. */
    public static Matrix upper(Primitives primitives, Matrix a, Matrix transpose) {
        return upper(primitives, a, a.rows(), transpose, new Matrix(a.rows(), a.rows()));
    }

    /** The same for A's first rows, in a matrix that is given and returned. The transpose is at least as wide. */
    public static Matrix upper(Primitives primitives, Matrix a, int rows, Matrix transpose, Matrix gram) {
        for (int first = 0; first < rows; first += ROWS) {
            int from = first & -PANEL;
            primitives.multiply(
                    Math.min(ROWS, rows - first),
                    gram.stride() - from,
                    a.columns(),
                    a.data(),
                    first * a.stride(),
                    a.stride(),
                    transpose.data(),
                    from,
                    transpose.stride(),
                    gram.data(),
                    first * gram.stride() + from,
                    gram.stride(),
                    false);
        }
        return gram;
    }

    /** All of A Aᵀ. */
    public static Matrix full(Primitives primitives, Matrix a, Matrix transpose) {
        Matrix gram = upper(primitives, a, transpose);
        for (int i = PANEL; i < gram.rows(); i++) {
            for (int j = 0; j < (i & -PANEL); j++) {
                gram.set(i, j, gram.get(j, i));
            }
        }
        return gram;
    }

    public static double trace(Matrix gram) {
        double trace = 0;
        for (int i = 0; i < gram.rows(); i++) {
            trace += gram.get(i, i);
        }
        return trace;
    }

    /** The squared Frobenius norm, from the part that {@link #upper} fills. */
    public static double squaredNorm(Primitives primitives, Matrix gram) {
        float[] data = gram.data();
        double sum = 0;
        for (int row = 0; row < gram.rows(); row++) {
            int column = row & -PANEL;
            int at = row * gram.stride() + column;
            sum += primitives.dot(data, at, data, at, PANEL)
                    + 2.0 * primitives.dot(data, at + PANEL, data, at + PANEL, gram.stride() - column - PANEL);
        }
        return sum;
    }
}
