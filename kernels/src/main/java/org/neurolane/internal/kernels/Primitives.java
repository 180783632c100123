package org.neurolane.internal.kernels;

/**
 * The few routines that the CPU algorithms are written over. Each has a scalar and a SIMD twin.
 *
 * <p>Counts of columns and lengths are multiples of {@link Matrix#PANEL}. An element of a product is summed in order
 * of depth, so its bits do not depend on the rows and columns beside it.
 */
public interface Primitives {
    /** C = A B, or with {@code add} C += A B. Each matrix is an array, the offset of its corner and a row stride. */
    void multiply(
            int rows,
            int columns,
            int depth,
            float[] a,
            int aAt,
            int aStride,
            float[] b,
            int bAt,
            int bStride,
            float[] c,
            int cAt,
            int cStride,
            boolean add);

    /** C = some rows of A, times B, whose j-th panel is the packed [depth][16] block at {@code b[panels[j]]}. */
    void multiplyPanels(Matrix a, int firstRow, int rows, float[] b, int[] panels, Matrix c);

    /** Cᵢ = A Bᵢ, for a square A and blocks of [its size][width]. Bᵢ is block {@code blocks[i]} of b, and Cᵢ block i of c. */
    default void multiplyEach(Matrix a, float[] b, int[] blocks, int width, float[] c) {
        int length = a.rows() * width;
        for (int i = 0; i < blocks.length; i++) {
            multiply(
                    a.rows(),
                    width,
                    a.rows(),
                    a.data(),
                    0,
                    a.stride(),
                    b,
                    blocks[i] * length,
                    width,
                    c,
                    i * length,
                    width,
                    false);
        }
    }

    float dot(float[] a, int aAt, float[] b, int bAt, int length);

    /** y = α x + β y. */
    void combine(float alpha, float[] x, int xAt, float beta, float[] y, int yAt, int length);

    /** z += α x ∘ y. */
    void addProducts(float alpha, float[] x, int xAt, float[] y, int yAt, float[] z);

    /** y = (x − shift) × scale, over the length of {@code shift}. */
    void standardise(float[] x, int xAt, float[] shift, float[] scale, float[] y, int yAt);

    /** Adds x − shift to {@code sums} and its square to {@code squares}. */
    void addMoments(float[] x, int xAt, float[] shift, float[] sums, float[] squares);

    /** x = exp(x), to about one part in ten million. Arguments are clamped to ±87. */
    void exp(float[] x, int at, int length);

    /**
     * For each of 16 cells, counts the pairs in which the panel at one of {@code higher} exceeds the panel at one of
     * {@code lower}. A tie counts a half. There are fewer than 2²³ pairs.
     */
    void countWins(float[] values, int at, int[] higher, int[] lower, float[] counts);

    /** As {@link #countWins} for each of the panels alone against them all, into [panel][16]. */
    void rank(float[] values, int at, int[] panels, float[] ranks);

    /** For each of 16 cells, counts the panels at {@code panels} that exceed the threshold. */
    void countAbove(float[] values, int at, int[] panels, float threshold, float[] counts);

    /** The element-wise steps of the support-vector solver. */
    BoxSteps boxSteps();

    Sorting sorting();

    /** The first {@code rows} of C = A B. */
    default void multiply(Matrix a, int rows, Matrix b, Matrix c) {
        multiply(
                rows,
                b.stride(),
                b.rows(),
                a.data(),
                0,
                a.stride(),
                b.data(),
                0,
                b.stride(),
                c.data(),
                0,
                c.stride(),
                false);
    }

    default Matrix multiply(Matrix a, Matrix b) {
        if (a.columns() != b.rows()) {
            throw new IllegalArgumentException(a.columns() + " columns cannot multiply " + b.rows() + " rows");
        }
        var c = new Matrix(a.rows(), b.columns());
        multiply(a, a.rows(), b, c);
        return c;
    }

    /** The dot product of a row of A with a row of B. */
    default float dot(Matrix a, int aRow, Matrix b, int bRow) {
        return dot(a.data(), aRow * a.stride(), b.data(), bRow * b.stride(), a.stride());
    }
}
