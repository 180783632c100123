package org.neurolane.internal.engine.algebra;

import java.util.Arrays;
import org.neurolane.internal.kernels.Matrix;

/**
 * A symmetric matrix as Q T Qᵀ, with T tridiagonal and Q a product of Householder reflections (Golub and Van Loan 2013,
 * section 8.3.1). The long loops add multiples of rows to each other and never sum along one, since the compiler
 * vectorises only the former. Their bits are then the same at every vector width.
 *
 * @param diagonal [size]
 * @param beside [size]: element i joins rows i and i + 1, and the last is 0
 * @param reflections [size][size]: row k starts with the k elements of v, for the reflection I − v vᵀ
 */
record Tridiagonal(double[] diagonal, double[] beside, double[][] reflections) {
    /** Works from the last row up, so that every loop starts at the head of its rows. */
    static Tridiagonal of(Matrix symmetric) {
        int size = symmetric.rows();
        var rows = new double[size][];
        Arrays.setAll(rows, symmetric::doubles);
        double[] diagonal = new double[size];
        double[] beside = new double[size];
        // The last reflection, A − v wᵀ − w vᵀ, is owed to each row until the next one reads it: one pass serves both.
        double[] v = new double[size];
        double[] w = new double[size];
        for (int k = size - 1; k > 0; k--) {
            double[] next = rows[k];
            addRows(-v[k], w, -w[k], v, next, k + 1);
            diagonal[k] = next[k];
            beside[k - 1] = makeReflection(next, k);
            double[] product = new double[k];
            for (int i = 0; i < k; i++) {
                updateAndAdd(-v[i], w, -w[i], v, rows[i], next[i], product, k);
            }
            addRow(-dot(next, product, k) / 2, next, product, k);
            v = next;
            w = product;
        }
        diagonal[0] = rows[0][0] - 2 * v[0] * w[0];
        return new Tridiagonal(diagonal, beside, rows);
    }

    /** Replaces x by the reflection that clears all of it but the last element, and gives what that becomes. */
    private static double makeReflection(double[] x, int length) {
        double norm = Math.copySign(Math.sqrt(dot(x, x, length)), x[length - 1]);
        x[length - 1] += norm;
        double product = norm * x[length - 1];
        double scale = product >= Double.MIN_NORMAL ? 1 / Math.sqrt(product) : 0;
        for (int i = 0; i < length; i++) {
            x[i] *= scale;
        }
        return -norm;
    }

    /** Z = Q Z, which takes eigenvectors of T, [size][vectors], to those of the matrix. */
    void reflect(double[][] z) {
        int width = z[0].length;
        // vᵀZ for one reflection is summed in the pass that applies the one before.
        double[] along = new double[width];
        for (int k = 0; k < z.length; k++) {
            double[] v = reflections[k];
            double[] next = k + 1 < z.length ? reflections[k + 1] : new double[z.length];
            double[] nextAlong = new double[width];
            for (int i = 0; i < k; i++) {
                updateAndAdd(-v[i], along, z[i], next[i], nextAlong);
            }
            addRow(next[k], z[k], nextAlong, width);
            along = nextAlong;
        }
    }

    /** row += a x, and then sum += c row. */
    private static void updateAndAdd(double a, double[] x, double[] row, double c, double[] sum) {
        for (int i = 0; i < row.length; i++) {
            double value = row[i] + a * x[i];
            row[i] = value;
            sum[i] += c * value;
        }
    }

    /** row += a x + b y, and then sum += c row. */
    private static void updateAndAdd(
            double a, double[] x, double b, double[] y, double[] row, double c, double[] sum, int length) {
        for (int i = 0; i < length; i++) {
            double value = row[i] + (a * x[i] + b * y[i]);
            row[i] = value;
            sum[i] += c * value;
        }
    }

    private static double dot(double[] x, double[] y, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    private static void addRow(double a, double[] x, double[] sum, int length) {
        for (int i = 0; i < length; i++) {
            sum[i] += a * x[i];
        }
    }

    private static void addRows(double a, double[] x, double b, double[] y, double[] sum, int length) {
        for (int i = 0; i < length; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }
}
