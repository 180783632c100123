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
    // Both triangles are negated, since the product kernel adds.
    private final Matrix lower;
    private final Matrix upper;
    private final float[] inverseDiagonal;
    private double shift;

    /** Reads the upper triangle of G. Where rounding leaves the matrix indefinite, the shift is raised. */
    public Cholesky(Primitives primitives, Matrix gram, double wantedShift) {
        this.primitives = primitives;
        size = gram.rows();
        lower = new Matrix(size, size);
        upper = new Matrix(size, size);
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

    private boolean factorise(Matrix gram) {
        int stride = upper.stride();
        float[] u = upper.data();
        for (int first = 0; first < size; first += BLOCK) {
            int end = Math.min(size, first + BLOCK);
            int from = first & -PANEL;
            for (int i = first; i < end; i++) {
                Arrays.fill(u, i * stride + from, (i + 1) * stride, 0);
                primitives.combine(-1, gram.data(), i * stride + from, 0, u, i * stride + from, stride - from);
            }
            eliminate(lower, first, end, 0, first, upper, from);
            for (int i = first; i < end; i++) {
                eliminate(lower, i, i + 1, first, i, upper, from);
                if (!finishRow(i, from)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean finishRow(int i, int from) {
        int stride = upper.stride();
        float[] u = upper.data();
        double pivot = shift - u[i * stride + i];
        if (!(pivot > shift / 2 && pivot < Float.MAX_VALUE)) {
            return false;
        }
        inverseDiagonal[i] = (float) (1 / Math.sqrt(pivot));
        Arrays.fill(u, i * stride + from, i * stride + i + 1, 0);
        scaleRow(upper, i, from);
        float[] l = lower.data();
        for (int j = i + 1; j < size; j++) {
            l[j * stride + i] = u[i * stride + j];
        }
        return true;
    }

    /** Adds factor[first..end, k0..k1] × rows k0..k1 of the target to its rows first..end. */
    private void eliminate(Matrix factor, int first, int end, int k0, int k1, Matrix target, int from) {
        if (k1 > k0) {
            int stride = target.stride();
            primitives.multiply(
                    end - first,
                    stride - from,
                    k1 - k0,
                    factor.data(),
                    first * factor.stride() + k0,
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

    /**
     * The lower triangle in blocks of {@code height} rows, which divides a panel. A block is [column][row], up to the
     * end of its diagonal. It holds −L below the diagonal and 1 / L on it.
     */
    public float[] packed(int height) {
        int stride = upper.stride();
        float[] packed = new float[stride * (stride + height) / 2];
        for (int first = 0, at = 0; first < size; first += height, at += first * height) {
            for (int column = 0; column < Math.min(size, first + height); column++) {
                System.arraycopy(upper.data(), column * stride + first, packed, at + column * height, height);
                if (column >= first) {
                    packed[at + column * height + column - first] = inverseDiagonal[column];
                }
            }
        }
        return packed;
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
            eliminate(lower, first, end, 0, first, columns, 0);
            for (int i = first; i < end; i++) {
                eliminate(lower, i, i + 1, first, i, columns, 0);
                scaleRow(columns, i, 0);
            }
        }
    }

    /** Replaces each column x by (G + shift × I)⁻¹ x. */
    public void solve(Matrix columns) {
        whiten(columns);
        for (int end = size; end > 0; end -= BLOCK) {
            int first = Math.max(0, end - BLOCK);
            eliminate(upper, first, end, end, size, columns, 0);
            for (int i = end - 1; i >= first; i--) {
                eliminate(upper, i, i + 1, i + 1, end, columns, 0);
                scaleRow(columns, i, 0);
            }
        }
    }

    /** (G + shift × I)⁻¹, exactly symmetric. */
    public Matrix inverse() {
        Matrix root = Matrix.identity(size);
        whiten(root);
        return Gram.full(primitives, root.transposed(), root);
    }
}
