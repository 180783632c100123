package org.neurolane.internal.kernels;

/** The sums of products that small models need at 16 times at once. Each has a scalar and a SIMD twin. */
public interface PanelProducts {
    /** The rows of B that a product takes at once. */
    int BLOCK = 4;

    /**
     * C = S + sign × A Bᵀ, for A [rows][depth], B [columns][depth] and a sign of ±1. S may be C, and so may B with one
     * row of A and a depth of one.
     */
    void multiply(int rows, int columns, int depth, Panels s, float sign, Panels a, Panels b, Panels c);

    /** The [16] sums of ((x − shift) × scale)² over some panels, which in x start at {@code xAt}. */
    void squaredLength(float[] x, int xAt, float[] shift, float[] scale, int panels, float[] sums);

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
