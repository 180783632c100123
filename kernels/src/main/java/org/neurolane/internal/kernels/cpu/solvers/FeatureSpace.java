package org.neurolane.internal.kernels.cpu.solvers;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Cholesky;
import org.neurolane.internal.kernels.cpu.algebra.Gram;
import org.neurolane.internal.kernels.decoding.Fits;

/** For few features: an iteration is w = v X (XᵀX + I/ρ)⁻¹, then f = w Xᵀ. */
final class FeatureSpace implements Space {
    private final Primitives primitives;
    private final Matrix x;
    private final Matrix transpose;
    private final Matrix gram;
    private Matrix differences;

    FeatureSpace(Primitives primitives, Matrix x) {
        this.primitives = primitives;
        this.x = x;
        transpose = x.transposed();
        gram = Gram.upper(primitives, transpose, x);
        differences = new Matrix(0, x.columns());
    }

    @Override
    public Matrix data() {
        return x;
    }

    @Override
    public int trials() {
        return x.rows();
    }

    @Override
    public int width() {
        return x.columns();
    }

    @Override
    public double level() {
        return Gram.trace(gram) / x.rows();
    }

    @Override
    public Smoother smoother(double rho) {
        var solved = new Matrix(width(), trials());
        System.arraycopy(transpose.data(), 0, solved.data(), 0, solved.data().length);
        var cholesky = new Cholesky(primitives, gram, 1 / rho);
        cholesky.solve(solved);
        Matrix regression = solved.transposed();
        return new Smoother() {
            @Override
            public Matrix matrix() {
                return regression;
            }

            @Override
            public float shift() {
                return (float) cholesky.shift();
            }

            @Override
            public void apply(Matrix v, int rows, Matrix coefficients, Matrix fitted) {
                primitives.multiply(v, rows, regression, coefficients);
                primitives.multiply(coefficients, rows, transpose, fitted);
            }

            @Override
            public float penalty(Matrix v, int row, float intercept, Matrix coefficients, Matrix fitted) {
                return primitives.dot(coefficients, row, coefficients, row);
            }
        };
    }

    @Override
    public void distances(Matrix duals, int count, float cost, Matrix coefficients, int[] rows, float[] distances) {
        if (differences.rows() < count) {
            differences = new Matrix(duals.rows(), x.columns());
        }
        primitives.multiply(duals, count, x, differences);
        int stride = differences.stride();
        for (int i = 0; i < count; i++) {
            primitives.combine(1, coefficients.data(), rows[i] * stride, -cost, differences.data(), i * stride, stride);
            distances[i] = primitives.dot(differences, i, differences, i);
        }
    }

    @Override
    public Matrix fitted(Matrix coefficients) {
        return primitives.multiply(coefficients, transpose);
    }

    @Override
    public Fits finish(Fits coefficients) {
        return coefficients;
    }
}
