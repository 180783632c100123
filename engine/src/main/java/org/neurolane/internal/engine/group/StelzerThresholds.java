package org.neurolane.internal.engine.group;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.kernels.Draws;

/** The first pass of Stelzer's test, on one thread: each cell's percentile of the drawn sums, and its uncorrected p. */
final class StelzerThresholds implements NullBlocks.Visitor {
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
        searches = sides.stream().map(side -> new Search(side.sign, rank)).toList();
    }

    @Override
    public void visit(int block, float[] maps) {
        int first = block * Draws.BLOCK;
        int cells = Math.min(Draws.BLOCK, observed.length - first);
        measure(maps);
        scan(maps, first, cells, guess);
        if (!searches.stream().allMatch(search -> search.hasEnough(cells))) {
            scan(maps, first, cells, -Float.MAX_VALUE);
        }
        for (int side = 0; side < sides.size(); side++) {
            Search search = searches.get(side);
            for (int cell = 0; cell < cells; cell++) {
                sides.get(side).thresholds[first + cell] = (float) (search.largest[cell].last() + rounding(cell));
                sides.get(side).reached[first + cell] = search.reached[cell];
            }
        }
        resources.progress().advance(nulls.draws);
    }

    /** The mean and variance of a drawn sum follow from those of the subjects. */
    private void measure(float[] maps) {
        Arrays.fill(mean, 0);
        Arrays.fill(variance, 0);
        for (int s = 0; s < nulls.subjects(); s++) {
            int count = nulls.firstMaps[s + 1] - nulls.firstMaps[s];
            for (int cell = 0; cell < Draws.BLOCK; cell++) {
                double sum = 0;
                double squares = 0;
                for (int map = nulls.firstMaps[s]; map < nulls.firstMaps[s + 1]; map++) {
                    double value = maps[map * Draws.BLOCK + cell];
                    sum += value;
                    squares += value * value;
                }
                mean[cell] += sum / count;
                variance[cell] += Math.max(0, squares - sum * sum / count) / count;
            }
        }
    }

    /** How far equal sums can lie apart in single precision. */
    private double rounding(int cell) {
        return 1e-6 * Math.abs(mean[cell]) + 1e-4 * Math.sqrt(variance[cell]) + Float.MIN_NORMAL;
    }

    private void scan(float[] maps, int first, int cells, double z) {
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
            kernels.sums(maps, nulls.picks, nulls.subjects(), from, from + count, sums);
            for (Search search : searches) {
                kernels.tally(sums, count, search.sign, search.observed, search.reached);
                kernels.mark(sums, count, search.sign, search.bars, marked, 0);
                search.collect(sums, marked, count);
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

        void collect(float[] sums, long[] marked, int count) {
            for (int draw = 0; draw < count; draw++) {
                for (long word = marked[draw]; word != 0; word &= word - 1) {
                    int cell = Long.numberOfTrailingZeros(word);
                    bars[cell] = largest[cell].add(sign * sums[draw * Draws.BLOCK + cell], bars[cell]);
                }
            }
        }

        boolean hasEnough(int cells) {
            return Arrays.stream(largest, 0, cells).allMatch(LargestValues::hasEnough);
        }
    }
}
