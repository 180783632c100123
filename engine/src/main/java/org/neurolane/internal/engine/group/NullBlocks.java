package org.neurolane.internal.engine.group;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.engine.stats.NullMaps;
import org.neurolane.internal.kernels.Draws;

/**
 * Draws that take one map from each subject, streamed a block of cells at a time. A block of all the subjects' maps
 * stays in the cache while every draw passes over it, and no whole null map is ever in memory.
 */
final class NullBlocks {
    /** The draws whose blocks of results fit in the first-level cache. */
    static final int BATCH = 64;

    private static final int STRIPE_VALUES = 1 << 21;
    private static final long MOST_PICKS = 100_000_000;

    /** One thread's work on a block of cells. */
    interface Visitor {
        /**
         * Works on one block.
         *
         * @param maps a block of each map, subject after subject; the cells that are not tested are 0
         */
        void visit(int block, float[] maps);
    }

    /** [draws × subjects]: where each chosen map starts in a block's array. */
    final int[] picks;

    final int draws;
    final boolean enumerated;

    /** Each subject's first map, and lastly the number of maps. */
    final int[] firstMaps;

    private final List<NullMaps> nulls;
    private final Contrast contrast;
    private final boolean withObserved;

    /**
     * Chooses the draws.
     *
     * @param withObserved whether each subject's own map is among those drawn. It comes first, and the first draw takes
     *     it from everyone
     */
    NullBlocks(List<NullMaps> nulls, Contrast contrast, Plan plan, boolean withObserved) {
        this.nulls = nulls;
        this.contrast = contrast;
        this.withObserved = withObserved;
        firstMaps = new int[nulls.size() + 1];
        double combinations = 1;
        for (int s = 0; s < nulls.size(); s++) {
            firstMaps[s + 1] = firstMaps[s] + nulls.get(s).count() + (withObserved ? 1 : 0);
            combinations *= firstMaps[s + 1] - firstMaps[s];
        }
        enumerated = combinations <= plan.draws();
        draws = enumerated ? (int) combinations : plan.draws();
        Plan.require(
                (long) draws * subjects() <= MOST_PICKS,
                Text.format("With %,d subjects, --draws can be at most %,d.", subjects(), MOST_PICKS / subjects()));
        picks = new int[draws * subjects()];
        for (int s = 0, period = 1; s < subjects(); s++) {
            int count = firstMaps[s + 1] - firstMaps[s];
            pick(s, count, period, Seeds.stream(plan.seed(), "null maps", s));
            period *= enumerated ? count : 1;
        }
    }

    private void pick(int subject, int count, int period, SplittableRandom random) {
        for (int draw = 0; draw < draws; draw++) {
            int map = enumerated || (withObserved && draw == 0) ? draw / period % count : random.nextInt(count);
            picks[draw * subjects() + subject] = (firstMaps[subject] + map) * Draws.BLOCK;
        }
    }

    int subjects() {
        return nulls.size();
    }

    int blocks() {
        return Math.ceilDiv(contrast.cells(), Draws.BLOCK);
    }

    /** Visits every block once, with the values multiplied by {@code sign}. Files are read in stripes of blocks. */
    void forEach(int threads, float sign, Supplier<Visitor> visitors) {
        int size = Math.multiplyExact(firstMaps[subjects()], Draws.BLOCK);
        int width = Math.max(1, Math.min(STRIPE_VALUES / size, blocks() / (4 * threads)));
        Parallel.forEach(threads, Math.ceilDiv(blocks(), width), () -> {
            Visitor visitor = visitors.get();
            float[][] stripe = new float[width][size];
            return index -> {
                int first = index * width;
                read(first * Draws.BLOCK, sign, stripe);
                for (int block = first; block < Math.min(blocks(), first + width); block++) {
                    visitor.visit(block, stripe[block - first]);
                }
            };
        });
    }

    private void read(int firstCell, float sign, float[][] stripe) {
        float[] values = new float[Math.min(stripe.length * Draws.BLOCK, contrast.cells() - firstCell)];
        for (int s = 0; s < subjects(); s++) {
            for (int map = firstMaps[s], j = withObserved ? -1 : 0; map < firstMaps[s + 1]; map++, j++) {
                if (j < 0) {
                    Arrays.fill(values, Float.NaN);
                } else {
                    nulls.get(s).read(j, firstCell, values);
                }
                clean(values, contrast.first()[s], firstCell, sign);
                for (int from = 0; from < values.length; from += Draws.BLOCK) {
                    int length = Math.min(Draws.BLOCK, values.length - from);
                    System.arraycopy(values, from, stripe[from / Draws.BLOCK], map * Draws.BLOCK, length);
                }
            }
        }
    }

    /** A null score that is undefined counts as a tie with the subject's own. */
    private void clean(float[] values, double[] observed, int firstCell, float sign) {
        boolean[] tested = contrast.tested();
        for (int i = 0; i < values.length; i++) {
            float value = Float.isFinite(values[i]) ? values[i] : (float) observed[firstCell + i];
            values[i] = tested[firstCell + i] ? sign * value : 0;
        }
    }
}
