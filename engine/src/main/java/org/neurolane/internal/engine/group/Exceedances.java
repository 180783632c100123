package org.neurolane.internal.engine.group;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.neurolane.internal.kernels.Draws;

/**
 * The draws in which some cell of one block is beyond its threshold, and those cells as bits.
 *
 * @param draws ascending
 */
record Exceedances(int[] draws, long[] words) {
    /** The memory for each draw that is listed. */
    static final int BYTES = Integer.BYTES + Long.BYTES;

    /** For each side, those among the candidate draws. */
    static List<Exceedances> of(
            NullBlocks nulls,
            Draws.Pool pool,
            int block,
            BitSet candidates,
            List<StelzerThresholds.Side> sides,
            Draws kernels) {
        int subjects = nulls.subjects();
        int[] draws = new int[candidates.cardinality()];
        int[] picks = new int[NullBlocks.BATCH * subjects];
        float[] sums = new float[NullBlocks.BATCH * Draws.BLOCK];
        long[][] words = new long[sides.size()][draws.length];
        float[][] bars = sides.stream()
                .map(side -> Arrays.copyOfRange(side.thresholds(), block * Draws.BLOCK, (block + 1) * Draws.BLOCK))
                .toArray(float[][]::new);
        for (int at = 0, draw = -1; at < draws.length; at += NullBlocks.BATCH) {
            int count = Math.min(NullBlocks.BATCH, draws.length - at);
            for (int i = 0; i < count; i++) {
                draw = candidates.nextSetBit(draw + 1);
                draws[at + i] = draw;
                System.arraycopy(nulls.picks, draw * subjects, picks, i * subjects, subjects);
            }
            pool.sums(picks, subjects, 0, count, sums);
            for (int side = 0; side < bars.length; side++) {
                kernels.mark(sums, count, sides.get(side).sign(), bars[side], words[side], at);
            }
        }
        return Arrays.stream(words)
                .map(side -> withoutEmpty(draws.clone(), side))
                .toList();
    }

    private static Exceedances withoutEmpty(int[] draws, long[] words) {
        int kept = 0;
        for (int i = 0; i < draws.length; i++) {
            draws[kept] = draws[i];
            words[kept] = words[i];
            kept += words[i] == 0 ? 0 : 1;
        }
        return new Exceedances(Arrays.copyOf(draws, kept), Arrays.copyOf(words, kept));
    }

    /** Sets this block's word in the bit sets of consecutive draws. */
    void copy(int firstDraw, long[][] maps, int block) {
        int found = Arrays.binarySearch(draws, firstDraw);
        for (int i = found < 0 ? ~found : found; i < draws.length && draws[i] < firstDraw + maps.length; i++) {
            maps[draws[i] - firstDraw][block] = words[i];
        }
    }
}
