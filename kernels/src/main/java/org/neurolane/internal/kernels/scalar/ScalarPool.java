package org.neurolane.internal.kernels.scalar;

import static org.neurolane.internal.kernels.Draws.BLOCK;

import java.util.Arrays;
import org.neurolane.internal.kernels.Draws;

/** Sums and minima of drawn blocks in plain Java. */
final class ScalarPool implements Draws.Pool {
    private float[] blocks = {};

    @Override
    public void load(float[] values) {
        blocks = values;
    }

    @Override
    public void sums(int[] picks, int subjects, int from, int to, float[] into) {
        Arrays.fill(into, 0, (to - from) * BLOCK, 0);
        for (int pick = from * subjects; pick < to * subjects; pick++) {
            int source = picks[pick];
            int target = (pick / subjects - from) * BLOCK;
            for (int cell = 0; cell < BLOCK; cell++) {
                into[target + cell] += blocks[source + cell];
            }
        }
    }

    @Override
    public void minima(int[] picks, int subjects, int from, int to, float[] into) {
        Arrays.fill(into, 0, (to - from) * BLOCK, Float.POSITIVE_INFINITY);
        for (int pick = from * subjects; pick < to * subjects; pick++) {
            int source = picks[pick];
            int target = (pick / subjects - from) * BLOCK;
            for (int cell = 0; cell < BLOCK; cell++) {
                into[target + cell] = Math.min(into[target + cell], blocks[source + cell]);
            }
        }
    }
}
