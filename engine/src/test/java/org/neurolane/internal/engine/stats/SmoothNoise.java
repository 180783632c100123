package org.neurolane.internal.engine.stats;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Gaussian noise of unit variance whose neighbouring cells are correlated, as decoding scores are. */
public final class SmoothNoise {
    private static final int WIDTH = 5;

    private SmoothNoise() {}

    /** A moving mean over five cells. */
    public static float[] map(SplittableRandom random, int cells) {
        double[] white = new double[cells + WIDTH];
        Arrays.setAll(white, _ -> random.nextGaussian());
        float[] map = new float[cells];
        for (int cell = 0; cell < cells; cell++) {
            for (int k = 0; k < WIDTH; k++) {
                map[cell] += (float) (white[cell + k] / Math.sqrt(WIDTH));
            }
        }
        return map;
    }

    public static float[][] maps(SplittableRandom random, int count, int cells) {
        float[][] maps = new float[count][];
        Arrays.setAll(maps, _ -> map(random, cells));
        return maps;
    }
}
