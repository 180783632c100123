package org.neurolane.internal.engine.models;

import java.util.Arrays;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;

/**
 * Regression targets brought to mean 0 and spread 1, as the solvers want them.
 *
 * @param values lanes × examples
 */
record StandardTargets(Matrix values, double mean, double spread) {
    static StandardTargets of(Labellings labels) {
        double[] first = labels.values()[0];
        double mean = Arrays.stream(first).average().orElseThrow();
        double variance = Arrays.stream(first)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow();
        double spread = variance > 0 ? Math.sqrt(variance) : 1;
        var values = new Matrix(labels.lanes(), labels.examples());
        for (int lane = 0; lane < labels.lanes(); lane++) {
            for (int i = 0; i < first.length; i++) {
                values.set(lane, i, (float) ((labels.values()[lane][i] - mean) / spread));
            }
        }
        return new StandardTargets(values, mean, spread);
    }

    /** Changes the fits so that they predict the original targets. */
    Fits restore(Primitives primitives, Fits fits) {
        float[] weights = fits.weights().data();
        primitives.combine((float) spread, weights, 0, 0, weights, 0, weights.length);
        for (int row = 0; row < fits.rows(); row++) {
            fits.intercepts()[row] = (float) (fits.intercepts()[row] * spread + mean);
        }
        return fits;
    }
}
