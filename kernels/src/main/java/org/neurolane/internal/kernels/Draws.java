package org.neurolane.internal.kernels;

/**
 * The kernels of group statistics: maps of many random draws, and what is kept of them. Cells lie along the vector, so
 * that a comparison yields a word of the bit set from which clusters are found. Maps are padded to whole blocks, and
 * hold no NaN.
 */
public interface Draws {
    /** The cells in a block: one word of bits. */
    int BLOCK = Long.SIZE;

    /** The draws that {@link #student} makes in one pass over the data. */
    int AT_ONCE = 4;

    /** Statistics stop here, so that a cell on which all subjects agree stays finite. */
    float LARGEST_T = 1000;

    /**
     * Student's t of {@link #AT_ONCE} contrasts: t = r √(df / (1 − r²)), where r is the weighted sum of the subjects.
     *
     * @param units [subjects][cells]; each cell's values have unit length, or are all 0
     * @param weights [subjects × AT_ONCE], subject after subject; each draw's have unit length
     * @param into [AT_ONCE][cells]
     */
    void student(float[][] units, float[] weights, int df, float[][] into);

    /**
     * Yuen's t between the trimmed means of two samples of maps, whose values are of the order of 1.
     *
     * @param trim the share to cut from each end
     */
    void yuen(float[][] first, float[][] second, boolean paired, double trim, float[] into);

    /** A pool for this many values. */
    Pool pool(int size);

    /** One block of cells from each of many maps, for draws to pick from. It belongs to one thread. */
    interface Pool {
        /** Takes the blocks, one after the other. They must not change while they are drawn from. */
        void load(float[] blocks);

        /**
         * For draws {@code from} to {@code to}, the sum of one block from each subject.
         *
         * @param picks [draws × subjects]: where each chosen block starts
         * @param into a block for each draw
         */
        void sums(int[] picks, int subjects, int from, int to, float[] into);

        /** As {@link #sums}, with the minimum. */
        void minima(int[] picks, int subjects, int from, int to, float[] into);
    }

    /** For each of {@code count} blocks, a word from {@code at} on, with the bits where sign × value exceeds the bar. */
    void mark(float[] blocks, int count, float sign, float[] bars, long[] words, int at);

    /** Adds to each cell's tally the number of blocks in which sign × value is at least the bar. */
    void tally(float[] blocks, int count, float sign, float[] bars, int[] tallies);

    /** Raises {@code peaks}, from {@code at} on, to the largest value of each block. */
    void peaks(float[] blocks, int count, float[] peaks, int at);

    /** The number of values that a share {@code trim} cuts from each end of a sample. */
    static int trimmed(int size, double trim) {
        return (int) (trim * size + 1e-9);
    }
}
