package org.neurolane.internal.kernels;

import java.util.Arrays;

/** The sums of products that small models need at 16 times at once. Each has a scalar and a SIMD twin. */
public interface PanelProducts {
    /** The rows of B that a product takes at once. */
    int BLOCK = 4;

    /** Stands for a curvature of 0, which equal examples have. */
    float LEAST_CURVATURE = 1e-12f;

    /**
     * C = S + sign × A Bᵀ, for A [rows][depth], B [columns][depth] and a sign of ±1. S may be C, and so may B with one
     * row of A and a depth of one.
     */
    void multiply(int rows, int columns, int depth, Panels s, float sign, Panels a, Panels b, Panels c);

    /** The [16] sums of ((x − shift) × scale)² over some panels, which in x start at {@code xAt}. */
    void squaredLength(float[] x, int xAt, float[] shift, float[] scale, int panels, float[] sums);

    /**
     * The dual variables β of small SVMs. The first three are [example][16], and the others [16].
     *
     * @param fitted Kβ
     * @param above how far each can rise
     * @param below how far each can fall
     * @param running 1 for the times that may move, and 0 for the others
     * @param changes the most that one step of the last sweep changed the difference of its pair's fitted values
     */
    record Dual(float[] fitted, float[] above, float[] below, float[] running, float[] changes) {}

    /**
     * Moves each pair of variables in turn to its optimum, keeping their sum.
     *
     * @param gram all of K, [count][count], in which the examples of the negative class come first
     */
    default void sweep(Panels gram, int count, int negatives, Dual dual) {
        Arrays.fill(dual.changes, 0);
        for (int apart = count - 1; apart > 0; apart--) {
            for (int i = 0, j = apart; j < count; i++, j++) {
                step(gram, count, i, j, i < negatives && j >= negatives ? -2 : 0, dual);
            }
        }
    }

    /** One step of a sweep, which raises βᵢ by as much as it lowers βⱼ. {@code labels} is yᵢ − yⱼ. */
    void step(Panels gram, int count, int i, int j, float labels, Dual dual);

    /** C = A Bᵀ. */
    default void multiply(int rows, int columns, int depth, Panels a, Panels b, Panels c) {
        multiply(rows, columns, depth, Panels.ZERO, 1, a, b, c);
    }

    /** C = S + sign × A Aᵀ on and below the diagonal, for A [size][depth]. The rest is unspecified. */
    default void gram(int size, int depth, Panels s, float sign, Panels a, Panels c) {
        for (int j = 0; j < size; j += BLOCK) {
            Panels rest = a.from(j, 0);
            multiply(size - j, Math.min(BLOCK, size - j), depth, s.from(j, j), sign, rest, rest, c.from(j, j));
        }
    }
}
