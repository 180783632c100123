package org.neurolane.internal.kernels.cpu.scoring;

import org.neurolane.internal.kernels.Matrix;

/** Sums of scores over folds, as [measure][model][time]. */
public final class ScoreSums {
    private final float[] sums;
    private final int models;
    private final int times;

    public ScoreSums(int measures, int models, int times) {
        this.sums = new float[Math.multiplyExact(measures * models, times)];
        this.models = models;
        this.times = times;
    }

    /** Adds what a {@link Scorer} found for the times from {@code firstTime} on. */
    public void add(int model, int firstTime, float[][] scores) {
        int count = Math.min(Matrix.PANEL, times - firstTime);
        for (int measure = 0; measure < scores.length; measure++) {
            int at = (measure * models + model) * times + firstTime;
            for (int cell = 0; cell < count; cell++) {
                sums[at + cell] += scores[measure][cell];
            }
        }
    }

    /** Ends the summing. */
    public float[] mean(int folds) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] /= folds;
        }
        return sums;
    }
}
