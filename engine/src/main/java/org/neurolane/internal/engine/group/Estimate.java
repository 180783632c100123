package org.neurolane.internal.engine.group;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.neurolane.internal.kernels.Draws;

/** A difference between two samples and its standard error, in double precision. */
record Estimate(double effect, double error, double df) {
    /** Student's estimate or, with {@code trim}, Yuen's (1974; for pairs, Wilcox 2012). */
    static Estimate of(double[] x, double[] y, boolean paired, OptionalDouble trim) {
        if (trim.isPresent()) {
            return yuen(Trimmed.of(x, trim.getAsDouble()), Trimmed.of(y, trim.getAsDouble()), paired);
        }
        if (paired) {
            return ofMean(minus(x, y));
        }
        int df = x.length + y.length - 2;
        double pooled = (squares(x) + squares(y)) / df;
        return new Estimate(mean(x) - mean(y), Math.sqrt(pooled / x.length + pooled / y.length), df);
    }

    static Estimate ofMean(double[] values) {
        int n = values.length;
        return new Estimate(mean(values), Math.sqrt(squares(values) / (n - 1) / n), n - 1);
    }

    private static Estimate yuen(Trimmed x, Trimmed y, boolean paired) {
        double effect = x.mean - y.mean;
        if (paired) {
            return new Estimate(effect, Math.sqrt(variance(minus(x.winsorised, y.winsorised), x.kept)), x.kept - 1);
        }
        double a = variance(x.winsorised, x.kept);
        double b = variance(y.winsorised, y.kept);
        double share = a + b == 0 ? 0.5 : a / (a + b);
        double df = 1 / (share * share / (x.kept - 1) + (1 - share) * (1 - share) / (y.kept - 1));
        return new Estimate(effect, Math.sqrt(a + b), df);
    }

    private static double variance(double[] winsorised, int kept) {
        return squares(winsorised) / kept / (kept - 1);
    }

    /** Infinite where all subjects have the same effect, unless that is 0. */
    double t() {
        return effect == 0 ? 0 : effect / error;
    }

    static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** The sum of squares about the mean. */
    static double squares(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (double value : values) {
            sum += (value - mean) * (value - mean);
        }
        return sum;
    }

    private static double[] minus(double[] x, double[] y) {
        double[] differences = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            differences[i] = x[i] - y[i];
        }
        return differences;
    }

    private record Trimmed(double mean, double[] winsorised, int kept) {
        static Trimmed of(double[] values, double trim) {
            int cut = Draws.trimmed(values.length, trim);
            double[] sorted = values.clone();
            Arrays.sort(sorted);
            double[] kept = Arrays.copyOfRange(sorted, cut, values.length - cut);
            Arrays.setAll(sorted, i -> Math.min(Math.max(values[i], kept[0]), kept[kept.length - 1]));
            return new Trimmed(Estimate.mean(kept), sorted, kept.length);
        }
    }
}
