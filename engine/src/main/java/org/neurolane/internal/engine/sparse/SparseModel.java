package org.neurolane.internal.engine.sparse;

import java.util.Arrays;

/**
 * A linear score for each class.
 *
 * @param coefficients [classes][features]
 * @param converged whether the optimality conditions were met
 */
public record SparseModel(double[][] coefficients, double[] intercepts, boolean converged) {
    public static SparseModel zero(int classes, int features) {
        return new SparseModel(new double[classes][features], new double[classes], true);
    }

    /** Scores [classes][samples] from features [classes][features][samples]. */
    public double[][] scores(double[][][] features) {
        double[][] scores = new double[intercepts.length][features[0][0].length];
        for (int k = 0; k < scores.length; k++) {
            Arrays.fill(scores[k], intercepts[k]);
            for (int j = 0; j < coefficients[k].length; j++) {
                if (coefficients[k][j] != 0) {
                    Vectors.addScaled(coefficients[k][j], features[k][j], scores[k]);
                }
            }
        }
        return scores;
    }

    /** The L1 norm of the coefficients. */
    public double norm() {
        double norm = 0;
        for (double[] row : coefficients) {
            for (double coefficient : row) {
                norm += Math.abs(coefficient);
            }
        }
        return norm;
    }
}
