package org.neurolane.internal.kernels.cpu.times;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import org.neurolane.internal.kernels.PanelProducts;
import org.neurolane.internal.kernels.Panels;

/**
 * The duals of 16 small SVMs, by sequential minimal optimisation (Platt 1999). With labels y = ±1, the Gram matrix K and
 * costs c, each maximises
 *
 * <pre>yᵀβ − ½ βᵀKβ, where Σ β = 0 and 0 ≤ yᵢβᵢ ≤ cᵢ</pre>
 *
 * All pairs of variables are taken in turn, since picking the best would lead each time down its own path. A time
 * stops by itself, so that its bits do not depend on its neighbours.
 */
final class Smo {
    /** By how much the conditions of optimality may fail, where the margin is 1. It is LIBSVM's. */
    private static final double TOLERANCE = 1e-3;

    private static final int MOST_SWEEPS = 300;

    private final PanelProducts products;
    private final Panels gram;
    private final Panels duals;
    private final PanelProducts.Dual state;
    private final float[] intercepts = new float[PANEL];

    /** [16]: the mean of K's diagonal, and the lesser cost, or what a dual variable is likely to reach of it. */
    private final double[] levels = new double[PANEL];

    private final double[] sizes = new double[PANEL];
    private int count;
    private int negatives;

    Smo(Block block, int most) {
        products = block.products();
        gram = block.newPanels(most, most);
        duals = block.newPanels(1, most);
        state = new PanelProducts.Dual(
                block.scratch().take(most * PANEL),
                block.scratch().take(most * PANEL),
                block.scratch().take(most * PANEL),
                new float[PANEL],
                new float[PANEL]);
    }

    /** Takes the examples, [count][features], of which the negative class comes first. */
    void load(Panels examples, int features, int allExamples, int negativeExamples) {
        count = allExamples;
        negatives = negativeExamples;
        products.gram(count, features, Panels.ZERO, 1, examples, gram);
        Arrays.fill(levels, 0);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                System.arraycopy(gram.data(), gram.at(i, j), gram.data(), gram.at(j, i), PANEL);
            }
            for (int time = 0, at = gram.at(i, i); time < PANEL; time++) {
                levels[time] += gram.data()[at + time] / count;
            }
        }
    }

    /**
     * Returns a bit for each wanted time at which it found no optimum, or one that single precision cannot hold.
     *
     * @param units [16]: scaling the features by a unit u is scaling the costs by u²
     */
    int solve(double negativeCost, double positiveCost, double[] units, int wanted) {
        int running = start(negativeCost, positiveCost, units) & wanted;
        int unsolved = wanted & ~running;
        for (int sweep = 0; running != 0 && sweep < MOST_SWEEPS; sweep++) {
            for (int time = 0; time < PANEL; time++) {
                state.running()[time] = (float) ((running >> time) & 1);
            }
            products.sweep(gram, count, negatives, state);
            for (int time = 0; time < PANEL; time++) {
                // With a tiny C the decision values are tiny too.
                running &= state.changes()[time] > TOLERANCE * levels[time] * sizes[time] ? ~0 : ~(1 << time);
            }
        }
        for (int time = 0; time < PANEL; time++) {
            unsolved |= finish(time) ? 0 : 1 << time;
        }
        return (unsolved | running) & wanted;
    }

    /** Starts from β = 0, and returns a bit for each time whose costs are within single precision's reach. */
    private int start(double negativeCost, double positiveCost, double[] units) {
        Arrays.fill(state.fitted(), 0);
        Arrays.fill(state.above(), 0);
        Arrays.fill(state.below(), 0);
        int feasible = 0;
        for (int time = 0; time < PANEL; time++) {
            double square = units[time] * units[time];
            sizes[time] = Math.min(1 / levels[time], square * Math.min(negativeCost, positiveCost));
            if (levels[time] * sizes[time] > 1e-6) {
                feasible |= 1 << time;
                for (int i = 0; i < count; i++) {
                    float[] room = i < negatives ? state.below() : state.above();
                    room[i * PANEL + time] = (float) (square * (i < negatives ? negativeCost : positiveCost));
                }
            }
        }
        return feasible;
    }

    /**
     * Reads off β and the intercept. Without an example on the margin a whole interval is optimal, of which LIBSVM takes
     * the middle. Returns whether w = Σ βᵢxᵢ keeps enough of its terms: where they cancel, it is rounding, or 0.
     */
    private boolean finish(int time) {
        double rounding = 1e-5 * sizes[time];
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        double squaredWeights = 0;
        double squaredDuals = 0;
        for (int i = 0, at = time; i < count; i++, at += PANEL) {
            float dual = i < negatives ? -state.above()[at] : state.below()[at];
            double onMargin = (i < negatives ? -1.0 : 1.0) - state.fitted()[at];
            least = state.above()[at] > rounding ? Math.max(least, onMargin) : least;
            most = state.below()[at] > rounding ? Math.min(most, onMargin) : most;
            squaredWeights += (double) dual * state.fitted()[at];
            squaredDuals += (double) dual * dual;
            duals.data()[at] = dual;
        }
        intercepts[time] = (float) ((least + most) / 2);
        return squaredWeights > 1e-3 * levels[time] * squaredDuals && Float.isFinite(intercepts[time]);
    }

    /** β, as one row. */
    Panels duals() {
        return duals;
    }

    /** [16]. */
    float[] intercepts() {
        return intercepts;
    }
}
