package org.neurolane.internal.engine.geometry;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** Torgerson's (1952) scaling. */
final class ClassicalScaling {
    /** Eigenvalues below this share of the largest are rounding errors. */
    private static final double NEGLIGIBLE = 1e-12;

    private ClassicalScaling() {}

    /** Dimensions without a positive eigenvalue are 0. In each dimension the farthest point is positive. */
    static double[][] embed(double[][] distances, int dimensions) {
        int size = distances.length;
        double[][] points = new double[size][dimensions];
        var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
        if (size < 2 || !eigen.decompose(products(distances))) {
            return points;
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
                .toList();
        for (int d = 0; d < Math.min(dimensions, size); d++) {
            double value = eigen.getEigenvalue(order.get(d)).real;
            if (value > NEGLIGIBLE * eigen.getEigenvalue(order.getFirst()).real) {
                DMatrixRMaj vector = requireNonNull(eigen.getEigenVector(order.get(d)));
                double sign = CommonOps_DDRM.elementMax(vector) >= -CommonOps_DDRM.elementMin(vector) ? 1 : -1;
                for (int i = 0; i < size; i++) {
                    points[i][d] = sign * Math.sqrt(value) * vector.get(i);
                }
            }
        }
        return points;
    }

    /** The inner products of the centred points. */
    private static DMatrixRMaj products(double[][] distances) {
        int size = distances.length;
        double[] means = new double[size];
        Arrays.setAll(means, i -> Arrays.stream(distances[i]).map(d -> d * d).sum() / size);
        double grand = Arrays.stream(means).sum() / size;
        var products = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                products.set(i, j, (means[i] + means[j] - grand - distances[i][j] * distances[i][j]) / 2);
            }
        }
        return products;
    }
}
