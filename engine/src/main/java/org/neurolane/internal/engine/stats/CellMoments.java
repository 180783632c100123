package org.neurolane.internal.engine.stats;

import org.neurolane.internal.engine.run.Parallel;

/**
 * The first pass of a {@link PermutationTest}: what each cell's values say about it, turned so that larger is better.
 * All but {@code chance} and {@code defined} pool the observed map with the null maps. So they are the same whichever
 * of the maps is the observed one, which keeps the test exact.
 */
final class CellMoments {
    private static final int BLOCK = 2048;

    /** The null's mean, not turned. */
    final float[] chance;

    /** The number of null values that are not NaN. */
    final int[] defined;

    final float[] centre;

    /** How far above the centre a value must be to join a cluster. */
    final float[] threshold;

    /** The smallest value that counts as at least the observed one. */
    final float[] bar;

    CellMoments(float[] observed, NullMaps nulls, float sign, double z, int threads) {
        int cells = observed.length;
        chance = new float[cells];
        defined = new int[cells];
        centre = new float[cells];
        threshold = new float[cells];
        bar = new float[cells];
        Parallel.forEach(threads, Math.ceilDiv(cells, BLOCK), block -> {
            int first = block * BLOCK;
            float[] values = new float[Math.min(BLOCK, cells - first)];
            var sums = new Sums(values.length);
            for (int map = 0; map < nulls.count(); map++) {
                nulls.read(map, first, values);
                sums.add(values);
            }
            for (int i = 0; i < values.length; i++) {
                defined[first + i] = nulls.count() - sums.missing[i];
                finish(first + i, observed[first + i], sums, i, sign, z);
            }
        });
    }

    private void finish(int cell, float observed, Sums sums, int i, float sign, double z) {
        int finite = defined[cell] - sums.infinite[i];
        chance[cell] = (float) (sums.values[i] / finite);
        double own = Float.isFinite(observed) ? observed : 0;
        int count = finite + (Float.isFinite(observed) ? 1 : 0);
        double mean = (sums.values[i] + own) / count;
        double sd = Math.sqrt(Math.max(0, (sums.squares[i] + own * own) / count - mean * mean));
        // Equal scores differ by rounding: by a share of their size or, if they are differences, of their spread.
        double rounding = 1e-6 * Math.abs(mean) + 1e-4 * sd;
        centre[cell] = (float) (sign * mean);
        threshold[cell] = (float) (z * sd + rounding);
        bar[cell] = (float) (sign * observed - rounding);
    }

    private static final class Sums {
        final double[] values;
        final double[] squares;
        final int[] missing;
        final int[] infinite;

        Sums(int cells) {
            values = new double[cells];
            squares = new double[cells];
            missing = new int[cells];
            infinite = new int[cells];
        }

        void add(float[] map) {
            for (int i = 0; i < map.length; i++) {
                double value = map[i];
                if (Math.abs(value) <= Float.MAX_VALUE) {
                    values[i] += value;
                    squares[i] += value * value;
                } else {
                    (Double.isNaN(value) ? missing : infinite)[i]++;
                }
            }
        }
    }
}
