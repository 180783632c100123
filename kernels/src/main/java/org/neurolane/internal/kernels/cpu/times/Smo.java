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
    /** By how much the conditions of optimality may fail, where the margin is 1. LIBSVM allows five times as much. */
    private static final double TOLERANCE = 2e-4;

    private static final int MOST_STEPS_PER_EXAMPLE = 200;

    private final double[][] gram;
    private final double[] duals;
    private final double[] lower;
    private final double[] upper;

    /** y − Kβ: the intercept that would put each example on its margin. */
    private final double[] slopes;

    private int count;
    private int negatives;
    private double level;

    /** Of the variables that can rise, the one with the largest slope; of those that can fall, that with the least. */
    private int rising;

    private int falling;

    Smo(int most) {
        gram = new double[most][most];
        duals = new double[most];
        lower = new double[most];
        upper = new double[most];
        slopes = new double[most];
    }

    /** Takes one time of the Gram matrix's lower triangle, [count][count], in which the negative class comes first. */
    void load(Panels products, int time, int examples, int negativeExamples) {
        count = examples;
        negatives = negativeExamples;
        level = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0, at = products.at(i, 0) + time; j <= i; j++, at += PANEL) {
                gram[i][j] = products.data()[at];
                gram[j][i] = gram[i][j];
            }
            level += gram[i][i] / count;
        }
    }

    /** Returns whether it found an optimum that single precision can hold, and that is not w = 0. */
    boolean solve(double negativeCost, double positiveCost) {
        for (int i = 0; i < count; i++) {
            lower[i] = i < negatives ? -negativeCost : 0;
            upper[i] = i < negatives ? 0 : positiveCost;
            slopes[i] = i < negatives ? -1 : 1;
            duals[i] = 0;
        }
        // With a tiny C the decision values are tiny too.
        double reach = Math.min(1, level * Math.min(negativeCost, positiveCost));
        rising = negatives;
        falling = 0;
        for (int steps = 0; reach > 1e-8 && steps < MOST_STEPS_PER_EXAMPLE * count; steps++) {
            step();
            if (slopes[rising] - slopes[falling] < TOLERANCE * reach) {
                return isSound();
            }
        }
        return false;
    }

    /** Moves the pair that violates the conditions most to its optimum, and finds the next. */
    private void step() {
        double[] up = gram[rising];
        double[] down = gram[falling];
        double curvature = up[rising] + down[falling] - 2 * up[falling];
        double room = Math.min(upper[rising] - duals[rising], duals[falling] - lower[falling]);
        double gain = slopes[rising] - slopes[falling];
        double length = gain < room * curvature ? gain / curvature : room;
        move(rising, length, upper[rising]);
        move(falling, -length, lower[falling]);
        double most = Double.NEGATIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double slope = slopes[i] - length * (up[i] - down[i]);
            slopes[i] = slope;
            if (slope > most && duals[i] < upper[i]) {
                most = slope;
                rising = i;
            }
            if (slope < least && duals[i] > lower[i]) {
                least = slope;
                falling = i;
            }
        }
    }

    /** A variable that rounding left beside its bound would count as free, and pin the intercept. */
    private void move(int i, double by, double bound) {
        double moved = duals[i] + by;
        duals[i] = Math.abs(moved - bound) <= 1e-9 * Math.abs(by) ? bound : moved;
    }

    /** Whether w = Σ βᵢxᵢ keeps enough of its terms. Where they cancel, it is rounding, or the optimum is w = 0. */
    private boolean isSound() {
        double squaredWeights = 0;
        double squaredDuals = 0;
        for (int i = 0; i < count; i++) {
            squaredWeights += duals[i] * ((i < negatives ? -1 : 1) - slopes[i]);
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
