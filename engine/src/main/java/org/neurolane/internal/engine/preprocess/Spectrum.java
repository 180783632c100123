package org.neurolane.internal.engine.preprocess;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.neurolane.internal.kernels.Matrix;

/** The eigenvalues of a symmetric matrix, largest first, and their vectors. */
record Spectrum(double[] values, double[][] vectors) {
    static Spectrum of(Matrix symmetric) {
        int size = symmetric.rows();
        var matrix = new DMatrixRMaj(size, size);
        Arrays.setAll(matrix.data, i -> symmetric.get(i / size, i % size));
        var eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(matrix)) {
            throw new ArithmeticException("The eigenvalues of a covariance matrix did not converge");
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
                .toList();
        return new Spectrum(
                order.stream().mapToDouble(i -> eigen.getEigenvalue(i).real).toArray(),
                order.stream()
                        .map(i -> requireNonNull(eigen.getEigenVector(i)).data)
                        .toArray(double[][]::new));
    }
}
