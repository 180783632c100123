package org.neurolane.internal.engine.preprocess;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** Each feature's mean and variance over some rows, dividing by n. Both arrays are padded to whole panels. */
public record Moments(float[] means, float[] variances) {
    public static Moments of(Primitives primitives, Matrix x, int[] rows) {
        // Deviations from one row cancel little, and are exactly zero for a constant feature.
        float[] means = x.row(rows[0]);
        float[] sums = new float[means.length];
        float[] variances = new float[means.length];
        for (int row : rows) {
            primitives.addMoments(x.data(), row * x.stride(), means, sums, variances);
        }
        for (int feature = 0; feature < means.length; feature++) {
            float shift = sums[feature] / rows.length;
            float variance = variances[feature] / rows.length - shift * shift;
            means[feature] += shift;
            variances[feature] = variance > 0 ? variance : 0;
        }
        return new Moments(means, variances);
    }
}
