package org.neurolane.internal.engine.sparse;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Small double-precision vector arithmetic. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        // Four sums hide the adder's latency: Java may not reorder one sum by itself.
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            sum0 += a[i] * b[i];
            sum1 += a[i + 1] * b[i + 1];
            sum2 += a[i + 2] * b[i + 2];
            sum3 += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            sum0 += a[i] * b[i];
        }
        return (sum0 + sum1) + (sum2 + sum3);
    }

    /** Adds {@code factor * values} to {@code sum}. */
    public static void addScaled(double factor, double[] values, double[] sum) {
        addScaled(factor, values, sum, sum.length);
    }

    /** The same for the first {@code count} elements. */
    public static void addScaled(double factor, double[] values, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += factor * values[i];
        }
    }

    public static double[] scaled(double factor, double[] values) {
        double[] scaled = new double[values.length];
        addScaled(factor, values, scaled);
        return scaled;
    }

    /** The vector at length 1, or zero if it is zero. */
    public static double[] unit(double[] values) {
        double norm = Math.sqrt(dot(values, values));
        return scaled(norm > 0 ? 1 / norm : 0, values);
    }

    /** The standard deviation, dividing by the count. */
    public static double deviation(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0));
    }

    public static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    public static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    /** Some rows of a row-major matrix. */
    public static double[][] rows(double[] flat, int first, int count, int columns) {
        return IntStream.range(first, first + count)
                .mapToObj(row -> Arrays.copyOfRange(flat, row * columns, (row + 1) * columns))
                .toArray(double[][]::new);
    }

    /** The index of the value that is largest in magnitude. */
    public static int peak(double[] values) {
        int peak = 0;
        for (int i = 1; i < values.length; i++) {
            peak = Math.abs(values[i]) > Math.abs(values[peak]) ? i : peak;
        }
        return peak;
    }

    /** Some arrays end to end. */
    public static double[] join(int count, IntFunction<double[]> part) {
        return IntStream.range(0, count)
                .mapToObj(part)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    public static double[][] map(double[][] rows, DoubleUnaryOperator mapping) {
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row).map(mapping).toArray())
                .toArray(double[][]::new);
    }
}
