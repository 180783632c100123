package org.neurolane.internal.engine.ica;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.neurolane.internal.engine.algebra.Eigen;
import org.neurolane.internal.engine.sparse.Vectors;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.signals.Coefficients;
import org.neurolane.internal.kernels.signals.Projection;

/**
 * PCA of the real part of the coefficients' covariance, which keeps the mixing real (Hyvärinen et al. 2010).
 *
 * @param filters [components × channels]
 * @param patterns [components × channels]: the transposed inverse of the filters
 * @param mean [2][channels]: the real and imaginary part of each channel's mean
 */
record Sphering(DMatrixRMaj filters, DMatrixRMaj patterns, double[][] mean, int rank) {
    /** Rounding to single precision leaves about 1e-14 in a lost dimension, and real ones lie above 1e-8. */
    private static final double RANK_TOLERANCE = 1e-10;

    /** Keeps at most {@code wanted} components. */
    static Sphering of(Coefficients coefficients, double[] scales, int wanted) {
        int channels = coefficients.channels();
        double[][] mean = mean(coefficients);
        Eigen eigen = Eigen.of(covariance(coefficients, mean, scales));
        int rank = (int) Arrays.stream(eigen.values())
                .filter(value -> value > RANK_TOLERANCE * eigen.values()[0])
                .count();
        var filters = new DMatrixRMaj(Math.min(rank, wanted), channels);
        var patterns = filters.createLike();
        for (int component = 0; component < filters.numRows; component++) {
            double[] vector = eigen.vectors()[component];
            double deviation = Math.copySign(Math.sqrt(eigen.values()[component]), vector[Vectors.peak(vector)]);
            for (int channel = 0; channel < channels; channel++) {
                filters.set(component, channel, vector[channel] / deviation / scales[channel]);
                patterns.set(component, channel, vector[channel] * deviation * scales[channel]);
            }
        }
        return new Sphering(filters, patterns, mean, rank);
    }

    private static double[][] mean(Coefficients coefficients) {
        int bins = coefficients.bins();
        double[][] sums = new double[2][coefficients.channels()];
        for (int window = 0; window < coefficients.windows(); window++) {
            float[] x = coefficients.window().apply(window);
            for (int channel = 0, at = 0; channel < coefficients.channels(); channel++, at += coefficients.stride()) {
                for (int bin = 0; bin < bins; bin++) {
                    sums[0][channel] += x[at + bin];
                    sums[1][channel] += x[at + bins + bin];
                }
            }
        }
        double share = 1.0 / bins / coefficients.windows();
        return new double[][] {Vectors.scaled(share, sums[0]), Vectors.scaled(share, sums[1])};
    }

    /** In double precision: single-precision sums would hide the rank under their own rounding. */
    private static DMatrixRMaj covariance(Coefficients coefficients, double[][] mean, double[] scales) {
        int channels = coefficients.channels();
        int bins = coefficients.bins();
        double[][] lower = new double[channels][channels];
        double[] re = new double[channels];
        double[] im = new double[channels];
        for (int window = 0; window < coefficients.windows(); window++) {
            float[] x = coefficients.window().apply(window);
            for (int bin = 0; bin < bins; bin++) {
                for (int channel = 0, at = bin; channel < channels; channel++, at += coefficients.stride()) {
                    re[channel] = x[at] - mean[0][channel];
                    im[channel] = x[at + bins] - mean[1][channel];
                }
                for (int row = 0; row < channels; row++) {
                    addProducts(re, im, row, lower[row]);
                }
            }
        }
        double degrees = (double) bins * coefficients.windows() - 1;
        var covariance = new DMatrixRMaj(channels, channels);
        for (int row = 0; row < channels; row++) {
            for (int column = 0; column <= row; column++) {
                covariance.set(row, column, lower[row][column] / degrees / scales[row] / scales[column]);
                covariance.set(column, row, covariance.get(row, column));
            }
        }
        return covariance;
    }

    private static void addProducts(double[] re, double[] im, int row, double[] sums) {
        double rowRe = re[row];
        double rowIm = im[row];
        for (int column = 0; column <= row; column++) {
            sums[column] += rowRe * re[column] + rowIm * im[column];
        }
    }

    /** Any spatial filters, applied to the coefficients without their mean. */
    Projection projection(DMatrixRMaj rows) {
        var matrix = new Matrix(rows.numRows, rows.numCols);
        float[][] offsets = new float[2][rows.numRows];
        for (int row = 0; row < rows.numRows; row++) {
            double[] filter = Arrays.copyOfRange(rows.data, row * rows.numCols, (row + 1) * rows.numCols);
            for (int column = 0; column < rows.numCols; column++) {
                matrix.set(row, column, (float) filter[column]);
            }
            offsets[0][row] = (float) -Vectors.dot(filter, mean[0]);
            offsets[1][row] = (float) -Vectors.dot(filter, mean[1]);
        }
        return new Projection(matrix, offsets[0], offsets[1]);
    }
}
