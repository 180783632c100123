package org.neurolane.internal.kernels;

/**
 * The steps of a rank test on 16 cells at once. Keys are [row][16] integers that order as their values do, with the
 * row's labels in the lowest bits. Integers are compared in one instruction, and floats in several.
 */
public interface Sorting {
    int LABEL_BITS = 2;

    /** Room for the labels leaves 64 binary orders of magnitude. These are the bits of the first, 2⁻⁴⁰. */
    int LEAST = (127 - 40) << 23;

    int RANGE = 1 << (31 - LABEL_BITS);

    /** The most rows whose ranks can be summed in an integer. */
    int MOST_ROWS = 1 << 15;

    /**
     * Makes a row of keys from each of the panels, with its label. Returns false if a value is neither 0 nor within the
     * range, and the keys are then of no use.
     */
    boolean makeKeys(float[] values, int at, int[] panels, int[] labels, int[] keys);

    /** Takes the offsets of rows eight at a time, and sorts each cell of those rows into ascending order. */
    void sortEights(int[] keys, int[] offsets);

    /**
     * For each cell of sorted keys, twice the sum of the ranks, from 0, of the rows that have this bit of the label set.
     * Equal values share the mean of their ranks.
     */
    void sumRanks(int[] keys, int rows, int bit, int[] sums);
}
