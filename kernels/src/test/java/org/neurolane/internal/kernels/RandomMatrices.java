package org.neurolane.internal.kernels;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;

/** Seeded matrices for tests. */
public final class RandomMatrices {
    private RandomMatrices() {}

    public static Matrix gaussian(int rows, int columns, long seed) {
        var random = new SplittableRandom(seed);
        var matrix = new Matrix(rows, columns);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                matrix.set(row, column, (float) random.nextGaussian());
            }
        }
        return matrix;
    }

    public static DMatrixRMaj doubles(Matrix matrix) {
        var result = new DMatrixRMaj(matrix.rows(), matrix.columns());
        Arrays.setAll(result.data, i -> matrix.get(i / matrix.columns(), i % matrix.columns()));
        return result;
    }
}
