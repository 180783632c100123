package org.neurolane.internal.bench.race;

import java.util.stream.IntStream;

/**
 * A peer's work at one training time, over all folds: for the true labels, and for one permutation.
 *
 * @param onceSeconds includes what all labellings share, such as scaling and a kernel matrix
 * @param observed the score at each test time
 */
record Sample(
        int time,
        int permutation,
        double onceSeconds,
        double permutationSeconds,
        double[] observed,
        double[] shuffled) {
    /** Times for samples: in turn from the half without the effect and the half with it, spread by the golden ratio. */
    static int[] times(int count) {
        return IntStream.range(0, count)
                .map(i -> (int) ((i % 2 + (i / 2 + 1) * 0.618034 % 1) * count / 2))
                .toArray();
    }
}
