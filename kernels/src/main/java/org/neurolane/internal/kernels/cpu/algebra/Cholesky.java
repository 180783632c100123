package org.neurolane.internal.kernels.cpu.algebra;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** The factorisation G + shift × I = L Lᵀ of a positive semidefinite G, with all its work in the product kernel. */
public final class Cholesky {
    /** A whole number of register tiles. Rows within a block are finished one by one, which is slower. */
    private static final int BLOCK = 12;

    /** Single precision cannot tell smaller eigenvalues, relative to their mean, from zero. */
    private static final double LEAST_SHIFT = 1e-6;

    private final Primitives primitives;
    private final int size;
    /** −L below the diagonal and −Lᵀ above it. They are negated because the product kernel adds. */
    private final Matrix factor;

    private final float[] inverseDiagonal;
    private double shift;

    /** Reads the upper triangle of G. Where rounding leaves the matrix indefinite, the shift is raised. */
    public Cholesky(Primitives primitives, Matrix gram, double wantedShift) {
        this.primitives = primitives;
        size = gram.rows();
        factor = new Matrix(size, size);
        inverseDiagonal = new float[size];
        shift = wantedShift;
        while (!factorise(gram)) {
            double level = Gram.trace(gram) / size;
            shift = Math.max(4 * shift, level > 0 ? LEAST_SHIFT * level : 1);
            if (!(shift < Float.MAX_VALUE) || Double.isNaN(level)) {
                throw new ArithmeticException("A covariance matrix is not finite");
            }
        }
    }

    /** Finds the rows of Lᵀ a panel at a time, and copies them into L's columns as those are needed. */
    private boolean factorise(Matrix gram) {
        int stride = factor.stride();
        float[] u = factor.data();
        float[] column = new float[PANEL];
        for (int first = 0; first < size; first += PANEL) {
            int end = Math.min(size, first + PANEL);
            for (int i = first; i < end; i++) {
                Arrays.fill(u, i * stride + first, (i + 1) * stride, 0);
                primitives.combine(-1, gram.data(), i * stride + first, 0, u, i * stride + first, stride - first);
            }
            mirror(first, end, 0, first);
            eliminate(u, first * stride, first, end, 0, first, factor, first);
            for (int i = first; i < end; i++) {
                for (int k = first; k < i; k++) {
                    column[k - first] = u[k * stride + i];
                }
                eliminate(column, 0, i, i + 1, first, i, factor, first);
                double pivot = shift - u[i * stride + i];
                if (!(pivot > shift / 2 && pivot < Float.MAX_VALUE)) {
                    return false;
                }
                inverseDiagonal[i] = (float) (1 / Math.sqrt(pivot));
                Arrays.fill(u, i * stride + first, i * stride + i + 1, 0);
                scaleRow(factor, i, first);
            }
            mirror(first, end, first, end);
        }
        return true;
    }

    /** Fills in the part of rows first..end and columns k0..k1 that lies below the diagonal. */
    private void mirror(int first, int end, int k0, int k1) {
        int stride = factor.stride();
        float[] u = factor.data();
        for (int k = k0; k < k1; k++) {
            for (int i = Math.max(first, k + 1); i < end; i++) {
                u[i * stride + k] = u[k * stride + i];
            }
        }
    }

    /** Adds factor[first..end, k0..k1] × rows k0..k1 of the target to its rows first..end. */
    private void eliminate(int first, int end, int k0, int k1, Matrix target) {
        eliminate(factor.data(), first * factor.stride() + k0, first, end, k0, k1, target, 0);
    }

    /** With that part of the factor at {@code a[at]}, and for the target's columns from {@code from} on. */
    private void eliminate(float[] a, int at, int first, int end, int k0, int k1, Matrix target, int from) {
        if (k1 > k0) {
            int stride = target.stride();
            primitives.multiply(
                    end - first,
                    stride - from,
                    k1 - k0,
                    a,
                    at,
                    factor.stride(),
                    target.data(),
                    k0 * stride + from,
                    stride,
                    target.data(),
                    first * stride + from,
                    stride,
                    true);
        }
    }

    private void scaleRow(Matrix target, int i, int from) {
        int at = i * target.stride() + from;
        primitives.combine(inverseDiagonal[i], target.data(), at, 0, target.data(), at, target.stride() - from);
    }

    /** The shift that was used. */
    public double shift() {
        return shift;
    }

    public double logDeterminant() {
        double sum = 0;
        for (float inverse : inverseDiagonal) {
            sum -= 2 * StrictMath.log(inverse);
        }
        return sum;
    }

    /** Replaces each column x by L⁻¹ x. */
    public void whiten(Matrix columns) {
        for (int first = 0; first < size; first += BLOCK) {
            int end = Math.min(size, first + BLOCK);
            eliminate(first, end, 0, first, columns);
            for (int i = first; i < end; i++) {
                eliminate(i, i + 1, first, i, columns);
                scaleRow(columns, i, 0);
            }
        }
    }

    /** Replaces each column x by (G + shift × I)⁻¹ x. */
    public void solve(Matrix columns) {
        whiten(columns);
        for (int end = size; end > 0; end -= BLOCK) {
            int first = Math.max(0, end - BLOCK);
            eliminate(first, end, end, size, columns);
            for (int i = end - 1; i >= first; i--) {
                eliminate(i, i + 1, i + 1, end, columns);
                scaleRow(columns, i, 0);
            }
        }
    }

    /** (G + shift × I)⁻¹ x for one padded row, which as a column would fill a sixteenth of each vector. */
    public float[] solve(float[] x) {
        int stride = factor.stride();
        // What is not yet solved is still zero, so each sum can run over whole panels.
        float[] whitened = new float[stride];
        for (int i = 0; i < size; i++) {
            float sum = primitives.dot(factor.data(), i * stride, whitened, 0, Matrix.padded(i));
            whitened[i] = (x[i] + sum) * inverseDiagonal[i];
        }
        float[] solved = new float[stride];
        for (int i = size - 1; i >= 0; i--) {
            int from = i & -PANEL;
            float sum = primitives.dot(factor.data(), i * stride + from, solved, from, stride - from);
            solved[i] = (whitened[i] + sum) * inverseDiagonal[i];
        }
        return solved;
    }

    /** (G + shift × I)⁻¹, exactly symmetric. */
    public Matrix inverse() {
        Matrix root = Matrix.identity(size);
        whiten(root);
        return Gram.full(primitives, root.transposed(), root);
    }
}
