package org.neurolane.internal.kernels.cpu.times;

import org.neurolane.internal.kernels.Panels;

/** Linear SVMs of few examples at 16 times, each class against each other. For one thread. */
public final class SmallSvms {
    /** The examples of a pair of classes. With more, ADMM's products outrun the steps of SMO. */
    public static final int MOST_EXAMPLES = 24;

    private final Block block;
    private final ClassMeans means;
    private final Scales scales;
    private final Panels scaled;
    private final Smo smo;
    private final float[] midpoint;
    private final float[] zeros;

    public SmallSvms(Block block, ClassMeans means, Scales scales) {
        this.block = block;
        this.means = means;
        this.scales = scales;
        int most = Math.min(MOST_EXAMPLES, block.examples());
        scaled = block.newPanels(most, block.features());
        smo = new Smo(block, most);
        midpoint = block.newRow();
        zeros = block.newRow();
    }

    /**
     * Fits the examples that the means have measured last, with a row for each pair of classes.
     *
     * @param costs C for each class
     * @param times how many of the 16 are wanted
     * @return a bit for each time at which some pair is left unsolved
     */
    public int fit(double[] costs, int times, StripFits fits) {
        int unsolved = 0;
        for (int first = 0, row = 0; first < costs.length; first++) {
            for (int second = first + 1; second < costs.length; second++) {
                unsolved |= fitPair(first, second, costs, ((1 << times) - 1) & ~unsolved, fits, row++);
            }
        }
        return unsolved;
    }

    private int fitPair(int first, int second, double[] costs, int wanted, StripFits fits, int row) {
        // About a point between the two classes, their products cancel least.
        System.arraycopy(means.mean(first), 0, midpoint, 0, midpoint.length);
        block.host().combine(0.5f, means.mean(second), 0, 0.5f, midpoint, 0, midpoint.length);
        int negatives = gather(first, 0);
        int count = gather(second, negatives);
        smo.load(scaled, block.features(), count, negatives);
        int unsolved = smo.solve(costs[first], costs[second], scales.units(), wanted);
        Panels weights = fits.weights().from(row, 0);
        block.products().multiply(1, block.features(), count, smo.duals(), scaled.transposed(), weights);
        block.host()
                .standardise(weights.data(), weights.start(), zeros, scales.factors(), weights.data(), weights.start());
        fits.anchor(block, row, midpoint, smo.intercepts());
        return unsolved;
    }

    /** Scales a class's examples into the rows from {@code first} on, and returns where they end. */
    private int gather(int c, int first) {
        int[] labels = means.labels();
        int row = first;
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] == c) {
                block.standardise(means.examples()[i], midpoint, scales.factors(), scaled, row++);
            }
        }
        return row;
    }
}
