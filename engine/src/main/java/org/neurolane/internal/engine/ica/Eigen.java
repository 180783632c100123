package org.neurolane.internal.engine.ica;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The eigendecomposition of a symmetric matrix.
 *
 * @param values descending
 * @param vectors one row for each value
 */
record Eigen(double[] values, double[][] vectors) {
    static Eigen of(DMatrixRMaj symmetric) {
        int size = symmetric.numRows;
        var solver = DecompositionFactory_DDRM.eig(size, true, true);
        if (!solver.decompose(symmetric.copy())) {
            throw new IllegalStateException("The eigendecomposition did not converge.");
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -solver.getEigenvalue(i).real))
                .toList();
        return new Eigen(
                order.stream().mapToDouble(i -> solver.getEigenvalue(i).real).toArray(),
                order.stream().map(i -> solver.getEigenVector(i).data).toArray(double[][]::new));
    }
}
