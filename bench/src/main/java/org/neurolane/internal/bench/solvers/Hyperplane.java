package org.neurolane.internal.bench.solvers;

/** A linear model: the decision value is weights · x + intercept. */
public record Hyperplane(double[] weights, double intercept) {
    public double decide(double[] x) {
        return dot(weights, x) + intercept;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
