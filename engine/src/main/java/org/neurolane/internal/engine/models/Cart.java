package org.neurolane.internal.engine.models;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.run.Seeds;

/**
 * Grows classification trees (Breiman et al. 1984) on one labelling of a training set. Among √p random features, a node
 * takes the split that leaves the least Gini impurity. A side that holds nₖ of each class, and n in all, adds
 *
 * <pre>n − Σₖ nₖ² / n</pre>
 *
 * A node that no such split makes purer is a leaf. The order in which nodes and features are taken decides what a seed
 * gives, and so must stay. For one thread.
 */
final class Cart {
    /** Below one example for so many words of {@link #marks}, comparing ranks is quicker than reading the words. */
    private static final int SPARSE = 16;

    /** More than rounding can move an impurity by. */
    private static final double ROUNDING = 1e-12;

    private final SortedFeatures sorted;
    private final int[] labels;
    private final int classes;
    private final int minLeaf;

    /** The sample's distinct examples. A node holds those from its {@link #starts} to its {@link #ends}. */
    private final int[] members;

    private final int[] starts;
    private final int[] ends;
    /** The nodes that are still to be searched, as a stack. */
    private final int[] open;
    /** A bit for each rank, all clear between uses. */
    private final long[] marks;
    /** A node's ranks in one feature, ascending. */
    private final int[] ascending;
    /** [class]: the counts in the node. */
    private final int[] inNode;
    /** [class]: the counts left of a cut. */
    private final int[] onLeft;

    /** The node's best split so far, between two ranks of a feature. */
    private double bestImpurity;

    private int bestFeature;
    private int bestBelow;
    private int bestAbove;

    Cart(SortedFeatures sorted, int[] labels, int classes, int minLeaf) {
        this.sorted = sorted;
        this.labels = labels;
        this.classes = classes;
        this.minLeaf = minLeaf;
        members = new int[labels.length];
        starts = new int[2 * labels.length];
        ends = new int[2 * labels.length];
        open = new int[labels.length + 1];
        marks = new long[Math.ceilDiv(labels.length, Long.SIZE)];
        ascending = new int[labels.length];
        inNode = new int[classes];
        onLeft = new int[classes];
    }

    /** A tree on the sample that holds each example {@code counts[example]} times. */
    Trees.Tree grow(int[] counts, SplittableRandom random) {
        int distinct = 0;
        for (int example = 0; example < counts.length; example++) {
            members[distinct] = example;
            distinct += Math.min(1, counts[example]);
        }
        ends[0] = distinct;
        int[] candidates = Each.index(sorted.x().columns());
        int[] features = new int[2 * distinct];
        float[] thresholds = new float[features.length];
        int[] children = new int[features.length];
        int nodes = 1;
        open[0] = 0;
        for (int waiting = 1; waiting > 0; ) {
            int node = open[--waiting];
            search(node, counts, candidates, random);
            features[node] = bestFeature;
            if (bestFeature >= 0) {
                thresholds[node] = between(sorted.value(bestFeature, bestBelow), sorted.value(bestFeature, bestAbove));
                children[node] = nodes;
                divide(node, nodes);
                open[waiting++] = nodes++;
                open[waiting++] = nodes++;
            }
        }
        return new Trees.Tree(
                Arrays.copyOf(features, nodes),
                Arrays.copyOf(thresholds, nodes),
                Arrays.copyOf(children, nodes),
                shares(features, nodes, counts));
    }

    /** Fills {@link #inNode}, and gives its sum. */
    private int countClasses(int node, int[] counts) {
        Arrays.fill(inNode, 0);
        int total = 0;
        for (int i = starts[node]; i < ends[node]; i++) {
            inNode[labels[members[i]]] += counts[members[i]];
            total += counts[members[i]];
        }
        return total;
    }

    /** Finds the node's best split. For a leaf, {@link #bestFeature} is −1. */
    private void search(int node, int[] counts, int[] candidates, SplittableRandom random) {
        long total = countClasses(node, counts);
        long squares = 0;
        double purity = 0;
        for (long count : inNode) {
            double share = (double) count / total;
            squares += count * count;
            purity += share * share;
        }
        bestFeature = -1;
        bestImpurity = 1 - purity;
        if (total < 2L * minLeaf || squares == total * total) {
            return;
        }
        Seeds.shuffle(candidates, random);
        for (int drawn = 0; drawn < (int) Math.sqrt(candidates.length); drawn++) {
            int feature = candidates[drawn];
            sortRanks(sorted.ranks()[feature], starts[node], ends[node]);
            tryCuts(feature, ends[node] - starts[node], counts, total, squares);
        }
    }

    /** Fills {@link #ascending}. Ranks are distinct, so setting a bit for each sorts them without a comparison. */
    private void sortRanks(int[] ranks, int start, int end) {
        if (end - start < marks.length / SPARSE) {
            for (int i = start; i < end; i++) {
                ascending[i - start] = ranks[members[i]];
            }
            Arrays.sort(ascending, 0, end - start);
            return;
        }
        for (int i = start; i < end; i++) {
            int rank = ranks[members[i]];
            marks[rank >>> 6] |= 1L << rank;
        }
        for (int word = 0, found = 0; word < marks.length; word++) {
            for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                ascending[found++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
            marks[word] = 0;
        }
    }

    /** Moves the examples to the left side one by one. A step costs the same for any number of classes. */
    private void tryCuts(int feature, int size, int[] counts, long total, long squares) {
        Arrays.fill(onLeft, 0);
        int[] order = sorted.order()[feature];
        long left = 0;
        long leftSquares = 0;
        long rightSquares = squares;
        double bar = bar(total);
        for (int i = 0; i < size - 1; i++) {
            int example = order[ascending[i]];
            int label = labels[example];
            int count = counts[example];
            long change = 2L * onLeft[label] + count;
            onLeft[label] += count;
            left += count;
            leftSquares += count * change;
            rightSquares += count * (change - 2L * inNode[label]);
            long right = total - left;
            // Multiplied out, this test spares most cuts their divisions.
            if ((double) leftSquares * right + (double) rightSquares * left > bar * (left * right)
                    && Math.min(left, right) >= minLeaf) {
                keepIfBest(feature, i, (impurity(left, leftSquares) + impurity(right, rightSquares)) / total);
                bar = bar(total);
            }
        }
    }

    /** What both sides' Σₖ nₖ² / n must add up to, for a cut to have a chance. */
    private double bar(long total) {
        return total * (1 - bestImpurity - ROUNDING);
    }

    private static double impurity(long size, long squares) {
        return size - (double) squares / size;
    }

    /** For the cut after one of the {@link #ascending} ranks. Equal values cannot be parted. */
    private void keepIfBest(int feature, int cut, double impurity) {
        int below = ascending[cut];
        int above = ascending[cut + 1];
        if (impurity < bestImpurity && sorted.value(feature, below) < sorted.value(feature, above)) {
            bestImpurity = impurity;
            bestFeature = feature;
            bestBelow = below;
            bestAbove = above;
        }
    }

    /** Rounded down, or the middle between two neighbouring floats could become the larger. */
    private static float between(float below, float above) {
        double middle = ((double) below + above) / 2;
        return (float) middle > middle ? Math.nextDown((float) middle) : (float) middle;
    }

    /** Hands a node's examples to its two children, by the best split. */
    private void divide(int node, int child) {
        int[] ranks = sorted.ranks()[bestFeature];
        int middle = starts[node];
        for (int i = middle; i < ends[node]; i++) {
            int example = members[i];
            members[i] = members[middle];
            members[middle] = example;
            // Adds 1 below the cut, without a branch that would be mispredicted half the time.
            middle += (ranks[example] - bestAbove) >>> 31;
        }
        starts[child] = starts[node];
        ends[child] = middle;
        starts[child + 1] = middle;
        ends[child + 1] = ends[node];
    }

    /** [node][class]: each class's share of each leaf. */
    private float[] shares(int[] features, int nodes, int[] counts) {
        float[] shares = new float[nodes * classes];
        for (int node = 0; node < nodes; node++) {
            if (features[node] < 0) {
                float total = countClasses(node, counts);
                for (int c = 0; c < classes; c++) {
                    shares[node * classes + c] = inNode[c] / total;
                }
            }
        }
        return shares;
    }
}
