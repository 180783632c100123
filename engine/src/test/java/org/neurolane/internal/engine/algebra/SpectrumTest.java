package org.neurolane.internal.engine.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.kernels.Matrix;

class SpectrumTest {
    private static SimpleMatrix exact(Matrix matrix) {
        var rows = new double[matrix.rows()][];
        Arrays.setAll(rows, matrix::doubles);
        return new SimpleMatrix(rows);
    }

    /** The products of random rows whose columns shrink by a ratio, plus a multiple of the identity. */
    private static Matrix symmetric(int size, int rank, double ratio, double ridge, double unit) {
        var random = new SplittableRandom(size + rank);
        var matrix = new Matrix(size, size);
        var x = new double[size][rank];
        for (double[] row : x) {
            Arrays.setAll(row, k -> random.nextGaussian() * Math.pow(ratio, k));
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double sum = i == j ? ridge : 0;
                for (int k = 0; k < rank; k++) {
                    sum += x[i][k] * x[j][k];
                }
                matrix.set(i, j, (float) (sum * unit));
            }
        }
        return matrix;
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 1, 0, 1",
        "2, 2, 1, 0, 1",
        "70, 90, 1, 0, 1",
        "70, 90, 0.8, 0, 1e30",
        "70, 5, 1, 0, 1e-30",
        "40, 3, 1, 2, 1",
        "9, 0, 1, 3, 1",
        "9, 0, 1, 0, 1",
        "33, 33, 1, -20, 1"
    })
    void valuesAreEjmlsAndVectorsAreOrthonormalEigenvectors(
            int size, int rank, double ratio, double ridge, double unit) {
        Matrix matrix = symmetric(size, rank, ratio, ridge, unit);
        var spectrum = new Spectrum(matrix);
        SimpleMatrix a = exact(matrix);
        double[] values = spectrum.values();
        assertThat(values).containsExactly(Eigen.of(a.getDDRM()).values(), within(1e-13 * a.normF()));
        for (int count : new int[] {1, Math.ceilDiv(size, 3), size}) {
            SimpleMatrix v = new SimpleMatrix(spectrum.vectors(count));
            SimpleMatrix stretched = v.mult(SimpleMatrix.diag(Arrays.copyOf(values, count)));
            assertThat(a.mult(v).minus(stretched).elementMaxAbs()).isLessThanOrEqualTo(1e-13 * a.normF());
            assertThat(v.transpose().mult(v).minus(SimpleMatrix.identity(count)).elementMaxAbs())
                    .isLessThan(1e-13);
        }
    }

    @Test
    void anOverflowedMatrixIsRefused() {
        Matrix matrix = symmetric(5, 5, 1, 0, 1e39);
        assertThatThrownBy(() -> new Spectrum(matrix)).isInstanceOf(ArithmeticException.class);
    }
}
