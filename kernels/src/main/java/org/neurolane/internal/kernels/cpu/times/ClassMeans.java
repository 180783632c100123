package org.neurolane.internal.kernels.cpu.times;

import java.util.Arrays;

/** The first two moments of one training set after another. Each is [feature][16], and variances divide by n. */
public final class ClassMeans {
    private final Block block;
    private final float[][] means;
    private final int[] counts;
    private final float[] centre;
    private final float[] variances;
    private final float[] sums;
    private final float[] squares;
    private int[] examples = {};
    private int[] labels = {};

    /** A regression has one class. */
    public ClassMeans(Block block, int classes) {
        this.block = block;
        means = new float[classes][];
        Arrays.setAll(means, _ -> block.newRow());
        counts = new int[classes];
        centre = block.newRow();
        variances = block.newRow();
        sums = block.newRow();
        squares = block.newRow();
    }

    /** Takes some of the block's examples and the class of each. Every class must be among them. */
    public void measure(int[] someExamples, int[] theirLabels) {
        examples = someExamples;
        labels = theirLabels;
        Arrays.fill(variances, 0);
        for (int c = 0, before = 0; c < means.length; before += counts[c++]) {
            sum(c);
            if (c == 0) {
                System.arraycopy(means[0], 0, centre, 0, centre.length);
            }
            merge(means[c], counts[c], before);
        }
    }

    /** Sums the deviations from a class's first example, which cancel little and are 0 for a constant feature. */
    private void sum(int c) {
        Arrays.fill(sums, 0);
        Arrays.fill(squares, 0);
        counts[c] = 0;
        for (int i = 0; i < examples.length; i++) {
            if (labels[i] == c && counts[c]++ == 0) {
                System.arraycopy(block.strip(), block.at(examples[i]), means[c], 0, sums.length);
            } else if (labels[i] == c) {
                block.host().addMoments(block.strip(), block.at(examples[i]), means[c], sums, squares);
            }
        }
    }

    /** Finishes a class's mean, and adds the class to those before it (Chan, Golub and LeVeque 1983). */
    private void merge(float[] mean, int count, int before) {
        int length = mean.length;
        float share = (float) count / (before + count);
        float each = 1f / examples.length;
        block.host().combine(1f / count, sums, 0, 1, mean, 0, length);
        block.host().combine(each, squares, 0, 1, variances, 0, length);
        block.host().addProducts(-each / count, sums, 0, sums, 0, variances);
        float[] difference = sums;
        System.arraycopy(mean, 0, difference, 0, length);
        block.host().combine(-1, centre, 0, 1, difference, 0, length);
        block.host().combine(share, difference, 0, 1, centre, 0, length);
        block.host().addProducts(each * before * share, difference, 0, difference, 0, variances);
    }

    /** Over all classes. Rounding can leave one just below 0. */
    float[] variances() {
        return variances;
    }

    float[] centre() {
        return centre;
    }

    float[] mean(int c) {
        return means[c];
    }

    int count(int c) {
        return counts[c];
    }

    int classes() {
        return counts.length;
    }

    int[] examples() {
        return examples;
    }

    int[] labels() {
        return labels;
    }
}
