package org.neurolane.internal.kernels.cpu.times;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import org.neurolane.internal.kernels.Panels;

/**
 * Linear SVMs of few examples at 16 times, each class against each other. The Gram matrices and the weights are formed
 * side by side. The duals are solved time by time, since each takes its own path. For one thread.
 */
public final class SmallSvms {
    /** The examples of a pair of classes. With more, ADMM's products outrun the steps of SMO. */
    public static final int MOST_EXAMPLES = 40;

    private final Block block;
    private final ClassMeans means;
    private final Scales scales;
    private final Panels scaled;
    private final Panels gram;
    private final Panels duals;
    private final Smo smo;
    private final float[] midpoint;
    private final float[] zeros;
    private final float[] intercepts = new float[PANEL];

    public SmallSvms(Block block, ClassMeans means, Scales scales) {
        this.block = block;
        this.means = means;
        this.scales = scales;
        int most = Math.min(MOST_EXAMPLES, block.examples());
        scaled = Panels.of(most, block.features());
        gram = Panels.of(most, most);
        duals = Panels.of(1, most);
        smo = new Smo(most);
        midpoint = new float[block.length()];
        zeros = new float[block.length()];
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
        block.products().gram(count, block.features(), Panels.ZERO, 1, scaled, gram);
        int unsolved = 0;
        for (int left = wanted; left != 0; left &= left - 1) {
            int time = Integer.numberOfTrailingZeros(left);
            // Scaling the features by s is scaling C by s².
            double square = scales.units()[time] * scales.units()[time];
            smo.load(gram, time, count, negatives);
            if (!smo.solve(costs[first] * square, costs[second] * square)) {
                unsolved |= 1 << time;
                continue;
            }
            for (int i = 0; i < count; i++) {
                duals.data()[duals.at(0, i) + time] = (float) smo.dual(i);
            }
            intercepts[time] = (float) smo.intercept();
        }
        Panels weights = fits.weights().from(row, 0);
        block.products().multiply(1, block.features(), count, duals, scaled.transposed(), weights);
        block.host()
                .standardise(weights.data(), weights.start(), zeros, scales.factors(), weights.data(), weights.start());
        fits.anchor(block, row, midpoint, intercepts);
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
