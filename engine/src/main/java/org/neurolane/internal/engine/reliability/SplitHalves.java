package org.neurolane.internal.engine.reliability;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.kernels.Primitives;

/** Halves each class's trials at random, and correlates the halves' means across classes, cell by cell. */
final class SplitHalves {
    private SplitHalves() {}

    /** A random choice of {@code size} of each class's members, in random order. */
    static int[][] draw(int[][] members, int size, SplittableRandom random) {
        var drawn = new int[members.length][];
        for (int c = 0; c < members.length; c++) {
            int[] shuffled = members[c].clone();
            Seeds.shuffle(shuffled, random);
            drawn[c] = Arrays.copyOf(shuffled, size);
        }
        return drawn;
    }

    /**
     * The correlation between the first and second halves of the drawn trials; NaN where a half is the same in all
     * classes. Trial i has the cells from {@code data[i × cells]} on, in whole panels.
     */
    static double[] correlate(Primitives host, float[] data, int cells, int[][] drawn) {
        int half = drawn[0].length / 2;
        float[][] first = deviations(host, data, cells, drawn, 0, half);
        float[][] second = deviations(host, data, cells, drawn, half, half);
        float[] both = new float[cells];
        float[] firstSquares = new float[cells];
        float[] secondSquares = new float[cells];
        for (int c = 0; c < drawn.length; c++) {
            host.addProducts(1, first[c], 0, second[c], 0, both);
            host.addProducts(1, first[c], 0, first[c], 0, firstSquares);
            host.addProducts(1, second[c], 0, second[c], 0, secondSquares);
        }
        return Each.doubles(
                cells, i -> Math.clamp(both[i] / Math.sqrt((double) firstSquares[i] * secondSquares[i]), -1, 1));
    }

    /** Each class's sum over one half, less the mean over classes. */
    private static float[][] deviations(Primitives host, float[] data, int cells, int[][] drawn, int from, int count) {
        var sums = new float[drawn.length][cells];
        float[] mean = new float[cells];
        for (int c = 0; c < drawn.length; c++) {
            for (int i = from; i < from + count; i++) {
                host.combine(1, data, drawn[c][i] * cells, 1, sums[c], 0, cells);
            }
        }
        // Taking one class away first leaves exact zeros where all are equal.
        for (int c = drawn.length - 1; c >= 0; c--) {
            host.combine(-1, sums[0], 0, 1, sums[c], 0, cells);
            host.combine(1f / drawn.length, sums[c], 0, 1, mean, 0, cells);
        }
        for (float[] sum : sums) {
            host.combine(-1, mean, 0, 1, sum, 0, cells);
        }
        return sums;
    }

    /** The reliability of both halves together (Spearman 1910; Brown 1910), which is held at −1 from r = −1/3 down. */
    static float spearmanBrown(double r) {
        return (float) Math.max(-1, 2 * r / (1 + r));
    }
}
