package org.neurolane.internal.bench.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.neurolane.internal.engine.data.Text;

/** A mean with its standard error, which is NaN after a single measurement. */
public record Estimate(double mean, double error) {
    public static Estimate of(double... values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new Estimate(mean, Math.sqrt(squares / (values.length - 1) / values.length));
    }

    public Estimate times(double factor) {
        return new Estimate(mean * factor, error * factor);
    }

    /** The relative errors of independent measurements add in quadrature. An unknown one is left out. */
    public Estimate over(Estimate other) {
        double ratio = mean / other.mean;
        double relative = Math.hypot(relativeError(), other.relativeError());
        return new Estimate(ratio, relative > 0 ? ratio * relative : Double.NaN);
    }

    private double relativeError() {
        return Double.isNaN(error) ? 0 : error / mean;
    }

    /** Three significant digits, and two for the error. */
    @Override
    public String toString() {
        return rounded(mean, 3) + (Double.isNaN(error) ? "" : " ± " + rounded(error, 2));
    }

    private static String rounded(double value, int digits) {
        return Text.format("%,." + Math.max(0, significant(value, digits).scale()) + "f", significant(value, digits));
    }

    private static BigDecimal significant(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits));
    }
}
