package org.neurolane.internal.kernels.cpu.pairs;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * What LDA needs of one class.
 *
 * @param scatter RᵀR for the residuals R about the mean
 * @param squares R ∘ R, as features × examples
 */
record ClassMoments(float[] mean, Matrix scatter, Matrix squares) {
    static ClassMoments of(Primitives primitives, Matrix x, int[] rows) {
        // Deviations from one row are exactly zero for a constant feature.
        float[] mean = x.row(rows[0]);
        float[] sums = new float[x.stride()];
        float[] unused = new float[x.stride()];
        for (int row : rows) {
            primitives.addMoments(x.data(), row * x.stride(), mean, sums, unused);
        }
        primitives.combine(1f / rows.length, sums, 0, 1, mean, 0, mean.length);
        Matrix residuals = x.select(rows);
        for (int row = 0; row < rows.length; row++) {
            primitives.combine(-1, mean, 0, 1, residuals.data(), row * x.stride(), mean.length);
        }
        Matrix transpose = residuals.transposed();
        return new ClassMoments(mean, primitives.multiply(transpose, residuals), squared(primitives, transpose));
    }

    static Matrix squared(Primitives primitives, Matrix x) {
        var squares = new Matrix(x.rows(), x.columns());
        primitives.addProducts(1, x.data(), 0, x.data(), 0, squares.data());
        return squares;
    }

    int count() {
        return squares.columns();
    }
}
