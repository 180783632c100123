package org.neurolane.internal.engine.preprocess;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Gram;

/**
 * One class's mean and scatter in each of several training sets, at one time. Examples that train in the same sets form a
 * block b, with nᵦ examples, mean mᵦ and scatter Sᵦ. A set with the mean m then has the scatter
 *
 * <pre>Σᵦ Sᵦ + Σᵦ nᵦ (mᵦ − m)(mᵦ − m)ᵀ</pre>
 *
 * over its own blocks (Chan, Golub and LeVeque 1983). Nothing is subtracted, so a held-out artifact changes no bit.
 */
final class ClassScatter {
    /** A smaller block's scatter would take more room and time than its examples, which then count as blocks of one. */
    static final int SMALLEST_BLOCK = 4;

    private final Primitives primitives;
    private final Blocks blocks;
    private final float[] scale;
    /** [blocks, channels]. */
    private final Matrix means;
    /** For each block of more than one example, the upper part of [channels, channels]. */
    private final List<Matrix> scatters = new ArrayList<>();

    /**
     * How the training sets divide a class.
     *
     * @param members [block][example], with the blocks of one example last
     * @param ofSet [set][block]
     * @param examples [set][example]
     */
    record Blocks(int[][] members, int[][] ofSet, int[][] examples) {
        /** From the class's examples, and those that each set holds of any class. */
        static Blocks of(int[] members, List<BitSet> sets) {
            Map<BitSet, List<Integer>> alike = new LinkedHashMap<>();
            for (int example : members) {
                var training = new BitSet();
                for (int set = 0; set < sets.size(); set++) {
                    training.set(set, sets.get(set).get(example));
                }
                if (!training.isEmpty()) {
                    alike.computeIfAbsent(training, _ -> new ArrayList<>()).add(example);
                }
            }
            List<int[]> blocks = new ArrayList<>();
            for (List<Integer> block : alike.values()) {
                if (block.size() >= SMALLEST_BLOCK || alike.size() == 1) {
                    blocks.addFirst(Each.ints(block, example -> example));
                } else {
                    block.forEach(example -> blocks.addLast(new int[] {example}));
                }
            }
            return new Blocks(
                    blocks.toArray(int[][]::new),
                    sets.stream()
                            .map(set -> Each.where(blocks.size(), block -> set.get(blocks.get(block)[0])))
                            .toArray(int[][]::new),
                    sets.stream().map(set -> Each.filter(members, set::get)).toArray(int[][]::new));
        }
    }

    /** From x, [examples, channels]. Its scatters are those of the channels times {@code scale}, [channels]. */
    ClassScatter(Primitives primitives, Matrix x, Blocks blocks, float[] scale) {
        this.primitives = primitives;
        this.blocks = blocks;
        this.scale = scale;
        means = x.select(Each.ints(blocks.members.length, block -> blocks.members[block][0]));
        for (int block = 0; block < means.rows() && blocks.members[block].length > 1; block++) {
            float[] mean = Moments.of(primitives, x, blocks.members[block]).means();
            System.arraycopy(mean, 0, means.data(), block * means.stride(), mean.length);
            scatters.add(gram(centred(x, blocks.members[block], mean)));
        }
    }

    /** [channels], for a set that has examples of the class. Starting from one block keeps a constant channel exact. */
    float[] mean(int set) {
        int[] own = blocks.ofSet[set];
        float[] mean = means.row(own[0]);
        Matrix deviations = new Affine(mean, Matrix.filled(means.columns(), 1)).apply(primitives, means, own);
        for (int i = 1; i < own.length; i++) {
            float share = (float) blocks.members[own[i]].length / blocks.examples[set].length;
            primitives.combine(share, deviations.data(), i * mean.length, 1, mean, 0, mean.length);
        }
        return mean;
    }

    /** The upper part of [channels, channels], around the set's {@link #mean}. */
    Matrix scatter(int set, float[] mean) {
        int[] own = blocks.ofSet[set];
        int[] large = Each.filter(own, block -> block < scatters.size());
        Matrix between = centred(means, own, mean);
        for (int i = 0; i < large.length; i++) {
            float root = (float) Math.sqrt(blocks.members[large[i]].length);
            primitives.combine(root, between.data(), i * mean.length, 0, between.data(), i * mean.length, mean.length);
        }
        Matrix scatter = gram(between);
        for (int block : large) {
            primitives.combine(1, scatters.get(block).data(), 0, 1, scatter.data(), 0, scatter.data().length);
        }
        return scatter;
    }

    private Matrix centred(Matrix x, int[] rows, float[] mean) {
        return new Affine(mean, scale).apply(primitives, x, rows);
    }

    private Matrix gram(Matrix residuals) {
        return Gram.upper(primitives, residuals.transposed(), residuals);
    }
}
