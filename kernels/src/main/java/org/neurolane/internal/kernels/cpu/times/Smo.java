package org.neurolane.internal.kernels.cpu.times;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import org.neurolane.internal.kernels.Panels;

/**
 * The dual of one small SVM, by sequential minimal optimisation (Keerthi et al. 2001) in double precision. With labels
 * y = ±1, the Gram matrix K and costs c, it maximises
 *
 * <pre>yᵀβ − ½ βᵀKβ, where Σ β = 0 and 0 ≤ yᵢβᵢ ≤ cᵢ</pre>
 */
final class Smo {
    /** By how much the conditions of optimality may fail, where the margin is 1. It is LIBSVM's. */
    private static final double TOLERANCE = 1e-3;

    private static final int MOST_STEPS_PER_EXAMPLE = 200;

    /** The low bits of a key, which hold its example. */
    private static final long EXAMPLE = 63;

    private final double[][] gram;
    private final double[] duals;
    private final double[] lower;
    private final double[] upper;

    /** y − Kβ: the intercept that would put each example on its margin. */
    private final double[] slopes;

    /** All bits for a variable that can rise, or fall, and none for one that is at its bound. */
    private final long[] canRise;

    private final long[] canFall;
    private int count;
    private int negatives;

    /** The mean of the Gram matrix's diagonal. */
    private double level;

    /** Of the variables that can rise, the one with the largest slope; of those that can fall, that with the least. */
    private int rising;

    private int falling;

    /** For at most 64 examples. */
    Smo(int most) {
        gram = new double[most][most];
        duals = new double[most];
        lower = new double[most];
        upper = new double[most];
        slopes = new double[most];
        canRise = new long[most];
        canFall = new long[most];
    }

    /** Takes one time of the Gram matrix's lower triangle, [count][count], in which the negative class comes first. */
    void load(Panels products, int time, int examples, int negativeExamples) {
        count = examples;
        negatives = negativeExamples;
        double trace = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0, at = products.at(i, 0) + time; j <= i; j++, at += PANEL) {
                double product = products.data()[at];
                gram[i][j] = product;
                gram[j][i] = product;
            }
            trace += gram[i][i];
        }
        level = trace / count;
    }

    /** Returns whether it found an optimum that single precision can hold, and that is not w = 0. */
    boolean solve(double negativeCost, double positiveCost) {
        // With a tiny C the decision values are tiny too.
        double reach = Math.min(1, level * Math.min(negativeCost, positiveCost));
        if (!(reach > 1e-8)) {
            return false;
        }
        start(negativeCost, positiveCost);
        for (int steps = 0; steps < MOST_STEPS_PER_EXAMPLE * count; steps++) {
            if (slopes[rising] - slopes[falling] < TOLERANCE * reach) {
                return isSound();
            }
            step();
        }
        return false;
    }

    /** Starts from the best multiple of the difference of the classes' means, which in many dimensions is close. */
    private void start(double negativeCost, double positiveCost) {
        double ofNegative = -1.0 / negatives;
        double ofPositive = 1.0 / (count - negatives);
        double distance = 0;
        for (int i = 0; i < count; i++) {
            double[] row = gram[i];
            double along = 0;
            for (int j = 0; j < count; j++) {
                along += row[j] * (j < negatives ? ofNegative : ofPositive);
            }
            slopes[i] = along;
            distance += along * (i < negatives ? ofNegative : ofPositive);
        }
        double room = Math.min(negativeCost * negatives, positiveCost * (count - negatives));
        double length = 2 < room * distance ? 2 / distance : room;
        for (int i = 0; i < count; i++) {
            lower[i] = i < negatives ? -negativeCost : 0;
            upper[i] = i < negatives ? 0 : positiveCost;
            duals[i] = 0;
            move(i, length * (i < negatives ? ofNegative : ofPositive));
            slopes[i] = label(i) - length * slopes[i];
        }
        follow(0, gram[0], gram[0]);
    }

    /** Moves the pair that violates the conditions most to its optimum. */
    private void step() {
        double[] up = gram[rising];
        double[] down = gram[falling];
        double curvature = up[rising] + down[falling] - 2 * up[falling];
        double room = Math.min(upper[rising] - duals[rising], duals[falling] - lower[falling]);
        double gain = slopes[rising] - slopes[falling];
        double length = gain < room * curvature ? gain / curvature : room;
        move(rising, length);
        move(falling, -length);
        follow(length, up, down);
    }

    /**
     * Updates the slopes after a step, and finds the next pair. A branch on a slope would often be mispredicted, so the
     * search takes the maximum of integer keys that are ordered as the slopes are.
     */
    private void follow(double length, double[] up, double[] down) {
        long most = Long.MIN_VALUE;
        long least = Long.MIN_VALUE;
        for (int i = 0; i < count; i++) {
            double slope = slopes[i] - length * (up[i] - down[i]);
            slopes[i] = slope;
            long bits = Double.doubleToRawLongBits(slope);
            long unsigned = ((bits ^ (bits >> 63 | Long.MIN_VALUE)) & ~EXAMPLE) | i;
            most = Math.max(most, (unsigned & canRise[i]) ^ Long.MIN_VALUE);
            least = Math.max(least, (~unsigned & canFall[i]) ^ Long.MIN_VALUE);
        }
        rising = (int) (most & EXAMPLE);
        falling = (int) (~least & EXAMPLE);
    }

    /** A variable that rounding leaves beside its bound is not free: it would pin the intercept. */
    private void move(int i, double by) {
        double rounding = 1e-9 * Math.abs(by);
        duals[i] += by;
        canRise[i] = Double.doubleToRawLongBits(duals[i] + rounding - upper[i]) >> 63;
        canFall[i] = Double.doubleToRawLongBits(lower[i] + rounding - duals[i]) >> 63;
    }

    private int label(int i) {
        return i < negatives ? -1 : 1;
    }

    /** Whether w = Σ βᵢxᵢ keeps enough of its terms. Where they cancel, it is rounding, or the optimum is w = 0. */
    private boolean isSound() {
        double squaredWeights = 0;
        double squaredDuals = 0;
        for (int i = 0; i < count; i++) {
            squaredWeights += duals[i] * (label(i) - slopes[i]);
            squaredDuals += duals[i] * duals[i];
        }
        return squaredWeights > 1e-3 * level * squaredDuals;
    }

    double dual(int example) {
        return duals[example];
    }

    /** Without an example on the margin a whole interval is optimal. This is its middle, as in LIBSVM. */
    double intercept() {
        return (slopes[rising] + slopes[falling]) / 2;
    }
}
