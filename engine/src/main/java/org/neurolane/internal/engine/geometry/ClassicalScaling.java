package org.neurolane.internal.engine.geometry;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.neurolane.internal.engine.algebra.Eigen;
import org.neurolane.internal.engine.data.Each;

/** Torgerson's (1952) scaling. */
final class ClassicalScaling {
    /** Eigenvalues below this share of the largest are rounding errors. */
    private static final double NEGLIGIBLE = 1e-12;

    private ClassicalScaling() {}

    /** Dimensions without a positive eigenvalue are 0. In each dimension the farthest point is positive. */
    static double[][] embed(double[][] distances, int dimensions) {
        int size = distances.length;
        double[][] points = new double[size][dimensions];
        Eigen eigen = size < 2 ? null : Eigen.attempt(products(distances)).orElse(null);
        for (int d = 0; eigen != null && d < Math.min(dimensions, size); d++) {
            double value = eigen.values()[d];
            if (value > NEGLIGIBLE * eigen.values()[0]) {
                double[] vector = eigen.vectors()[d];
                var extremes = Arrays.stream(vector).summaryStatistics();
                double sign = extremes.getMax() >= -extremes.getMin() ? 1 : -1;
                for (int i = 0; i < size; i++) {
                    points[i][d] = sign * Math.sqrt(value) * vector[i];
                }
            }
        }
        return points;
    }

    /** The inner products of the centred points. */
    private static DMatrixRMaj products(double[][] distances) {
        int size = distances.length;
        double[] means = Each.doubles(
                size, i -> Arrays.stream(distances[i]).map(d -> d * d).sum() / size);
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
