package org.neurolane.internal.kernels.cpu.times;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;

/**
 * A scaling at 16 times. The features that a model's settings refer to are unit × factor × stored, but for a shift.
 *
 * @param factors [feature][16], which bring the features to about unit size; 0 for one that is constant
 * @param units [16]
 */
public record Scales(float[] factors, double[] units) {
    /** Brings each feature to a variance of 1 in the examples that were measured last. */
    public void zScore(ClassMeans means) {
        float[] variances = means.variances();
        for (int i = 0; i < factors.length; i++) {
            // Without a branch for a variance of 0, C2 vectorises the loop.
            float variance = Math.max(variances[i], 0);
            factors[i] = (float) Math.sqrt(variance) / (variance + Float.MIN_NORMAL);
        }
        Arrays.fill(units, 1);
    }

    /** Sets one time, from a factor for each feature. */
    public void set(int time, float[] ofFeatures, double unit) {
        for (int f = 0; f < factors.length / PANEL; f++) {
            factors[f * PANEL + time] = ofFeatures[f];
        }
        units[time] = unit;
    }
}
