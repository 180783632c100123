package org.neurolane.internal.kernels.decoding;

import org.neurolane.internal.kernels.Matrix;

/**
 * The labels of some test trials.
 *
 * @param targets each trial's class number or value
 * @param panels for each class, where its trials' decision values start: 16 × their index. Empty for regression
 */
public record Truth(double[] targets, int[][] panels) {
    /** With 0 classes, a regression. */
    public static Truth of(double[] targets, int classes) {
        int[] counts = new int[classes];
        var panels = new int[classes][];
        if (classes > 0) {
            for (double target : targets) {
                counts[(int) target]++;
            }
            for (int c = 0; c < classes; c++) {
                panels[c] = new int[counts[c]];
            }
            for (int trial = targets.length - 1; trial >= 0; trial--) {
                int c = (int) targets[trial];
                panels[c][--counts[c]] = trial * Matrix.PANEL;
            }
        }
        return new Truth(targets, panels);
    }
}
