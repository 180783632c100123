package org.neurolane.internal.engine.group;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.kernels.Draws;

/** One thread's search for each cell's percentile of the drawn sums, and its uncorrected p. */
final class StelzerThresholds {
    /**
     * One tail's results for each cell, as sums over subjects that are multiplied by {@code sign}.
     *
     * @param thresholds what a sum must exceed to join a cluster
     * @param reached the number of draws that are at least the observed sum
     */
    record Side(float sign, float[] thresholds, int[] reached) {}

    /** Only sums above a normal guess, lowered by this many standard deviations, are looked at one by one. */
    private static final double MARGIN = 0.3;

    private final NullBlocks nulls;
    private final Resources resources;
    private final List<Side> sides;
    private final double[] observed;
    private final double guess;
    private final double[] mean = new double[Draws.BLOCK];
    private final double[] variance = new double[Draws.BLOCK];
    private final float[] sums = new float[NullBlocks.BATCH * Draws.BLOCK];
    private final long[] marked = new long[NullBlocks.BATCH];
    private final BitSet candidates = new BitSet();
    private final List<Search> searches;

    /**
     * Prepares the search for the upper share {@code p} of each side.
     *
     * @param observed the sums of the subjects' maps; NaN where a cell is not tested
     */
    StelzerThresholds(NullBlocks nulls, double[] observed, double p, List<Side> sides, Resources resources) {
        this.nulls = nulls;
        this.observed = observed;
        this.sides = sides;
        this.resources = resources;
        guess = NormalDistribution.of(0, 1).inverseSurvivalProbability(p) - MARGIN;
        int rank = (int) (p * nulls.draws + 1e-9) + 1;
        searches = Each.map(sides, side -> new Search(side.sign, rank));
    }

    /** Fills in the sides for one block, and returns draws among which are all that exceed a threshold. */
    BitSet find(int block, float[] maps, Draws.Pool pool) {
        int first = block * Draws.BLOCK;
        int cells = Math.min(Draws.BLOCK, observed.length - first);
        candidates.clear();
        measure(maps);
        scan(pool, first, cells, guess);
        if (!searches.stream().allMatch(search -> search.hasEnough(cells))) {
            scan(pool, first, cells, -Float.MAX_VALUE);
        }
        for (int side = 0; side < sides.size(); side++) {
            Search search = searches.get(side);
            for (int cell = 0; cell < cells; cell++) {
                sides.get(side).thresholds[first + cell] = (float) (search.largest[cell].last() + rounding(cell));
                sides.get(side).reached[first + cell] = search.reached[cell];
            }
        }
        return candidates;
    }

    /** The mean and variance of a drawn sum follow from those of the subjects. */
    private void measure(float[] maps) {
        Arrays.fill(mean, 0);
        Arrays.fill(variance, 0);
        for (int s = 0; s < nulls.subjects(); s++) {
            int count = nulls.firstMaps[s + 1] - nulls.firstMaps[s];
            double[] total = new double[Draws.BLOCK];
            double[] squares = new double[Draws.BLOCK];
            for (int map = nulls.firstMaps[s]; map < nulls.firstMaps[s + 1]; map++) {
                add(maps, map * Draws.BLOCK, total, squares);
            }
            for (int cell = 0; cell < Draws.BLOCK; cell++) {
                mean[cell] += total[cell] / count;
                variance[cell] += Math.max(0, squares[cell] - total[cell] * total[cell] / count) / count;
            }
        }
    }

    private static void add(float[] maps, int first, double[] total, double[] squares) {
        for (int cell = 0; cell < Draws.BLOCK; cell++) {
            double value = maps[first + cell];
            total[cell] += value;
            squares[cell] += value * value;
        }
    }

    /** How far equal sums can lie apart in single precision. */
    private double rounding(int cell) {
        return 1e-6 * Math.abs(mean[cell]) + 1e-4 * Math.sqrt(variance[cell]) + Float.MIN_NORMAL;
    }

    private void scan(Draws.Pool pool, int first, int cells, double z) {
        for (Search search : searches) {
            Arrays.fill(search.bars, Float.POSITIVE_INFINITY);
            Arrays.fill(search.reached, 0);
            for (int cell = 0; cell < cells; cell++) {
                search.largest[cell].clear();
                search.bars[cell] = (float) (search.sign * mean[cell] + z * Math.sqrt(variance[cell]) - rounding(cell));
                search.observed[cell] = (float) (search.sign * observed[first + cell] - rounding(cell));
            }
        }
        Draws kernels = resources.backend().draws();
        for (int from = 0; from < nulls.draws; from += NullBlocks.BATCH) {
            int count = Math.min(NullBlocks.BATCH, nulls.draws - from);
            pool.sums(nulls.picks, nulls.subjects(), from, from + count, sums);
            for (Search search : searches) {
                kernels.tally(sums, count, search.sign, search.observed, search.reached);
                kernels.mark(sums, count, search.sign, search.bars, marked, 0);
                collect(search, from, count);
            }
        }
    }

    private void collect(Search search, int firstDraw, int count) {
        for (int draw = 0; draw < count; draw++) {
            if (marked[draw] != 0) {
                candidates.set(firstDraw + draw);
            }
            for (long word = marked[draw]; word != 0; word &= word - 1) {
                int cell = Long.numberOfTrailingZeros(word);
                float sum = search.sign * sums[draw * Draws.BLOCK + cell];
                search.bars[cell] = search.largest[cell].add(sum, search.bars[cell]);
            }
        }
    }

    /** One tail of one block. */
    private static final class Search {
        final float sign;
        final float[] bars = new float[Draws.BLOCK];
        final float[] observed = new float[Draws.BLOCK];
        final int[] reached = new int[Draws.BLOCK];
        final LargestValues[] largest = new LargestValues[Draws.BLOCK];

        Search(float sign, int rank) {
            this.sign = sign;
            Arrays.setAll(largest, _ -> new LargestValues(rank));
        }

        boolean hasEnough(int cells) {
            return Arrays.stream(largest, 0, cells).allMatch(LargestValues::hasEnough);
        }
    }
}
