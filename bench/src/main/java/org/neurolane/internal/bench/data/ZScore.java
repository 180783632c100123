package org.neurolane.internal.bench.data;

import java.util.Arrays;

/** Z-scores each feature by the training trials' mean and standard deviation, as {@code --scale train} does. */
public record ZScore(double[] means, double[] deviations) {
    public static ZScore fit(double[][] x) {
        var means = new double[x[0].length];
        var deviations = new double[means.length];
        for (double[] trial : x) {
            Arrays.setAll(means, j -> means[j] + trial[j] / x.length);
        }
        for (double[] trial : x) {
            Arrays.setAll(deviations, j -> deviations[j] + (trial[j] - means[j]) * (trial[j] - means[j]) / x.length);
        }
        Arrays.setAll(deviations, j -> deviations[j] > 1e-24 * means[j] * means[j] ? Math.sqrt(deviations[j]) : 1);
        return new ZScore(means, deviations);
    }

    public double[][] apply(double[][] x) {
        var scaled = new double[x.length][means.length];
        for (int trial = 0; trial < x.length; trial++) {
            double[] features = x[trial];
            Arrays.setAll(scaled[trial], j -> (features[j] - means[j]) / deviations[j]);
        }
        return scaled;
    }
}
