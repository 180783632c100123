package org.neurolane.internal.kernels.decoding;

import org.neurolane.internal.kernels.Matrix;

/**
 * Labellings as K − 1 weighted Helmert contrasts each. They have mean 0, mean square 1 and no correlation, so the
 * between-class covariance of centred data X is BᵀB with B = {@link #rows()} × X.
 *
 * @param rows (lanes × (K − 1)) × trials: each trial's value of each contrast, divided by the number of trials
 * @param values [lane][class][contrast]
 * @param priors [lane][class]: the share of the trials
 */
public record Contrasts(int[][] labels, Matrix rows, double[][][] values, double[][] priors) {
    /** From [lane][trial] labels, which run from 0 to {@code classes - 1}. */
    public static Contrasts of(int[][] labels, int classes) {
        int trials = labels[0].length;
        var rows = new Matrix(labels.length * (classes - 1), trials);
        var values = new double[labels.length][][];
        var priors = new double[labels.length][classes];
        for (int lane = 0; lane < labels.length; lane++) {
            for (int label : labels[lane]) {
                priors[lane][label] += 1.0 / trials;
            }
            values[lane] = helmert(priors[lane]);
            for (int j = 0; j < classes - 1; j++) {
                for (int trial = 0; trial < trials; trial++) {
                    rows.set(lane * (classes - 1) + j, trial, (float) (values[lane][labels[lane][trial]][j] / trials));
                }
            }
        }
        return new Contrasts(labels, rows, values, priors);
    }

    /** Contrast j sets class j + 1 against the classes before it. */
    private static double[][] helmert(double[] priors) {
        var values = new double[priors.length][priors.length - 1];
        double before = 0;
        for (int j = 0; j < priors.length - 1; j++) {
            before += priors[j];
            double own = priors[j + 1];
            if (before > 0 && own > 0) {
                for (int c = 0; c <= j; c++) {
                    values[c][j] = -Math.sqrt(own / (before * (before + own)));
                }
                values[j + 1][j] = Math.sqrt(before / (own * (before + own)));
            }
        }
        return values;
    }

    public int lanes() {
        return labels.length;
    }

    public int classes() {
        return priors[0].length;
    }
}
