package org.neurolane.internal.kernels.cpu.solvers;

import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * The squared hinge and the logistic loss. The dual variables are minus the loss's slope, so the duality gap is half
 * the squared gradient.
 */
final class SmoothLoss implements LaneLoss {
    private final Primitives primitives;
    private final Solver.Margin margin;
    private final boolean logistic;
    // All are [trial], for the lane in hand. A centre is where the margin would be without the loss.
    private final float[] margins;
    private final float[] centres;
    private final float[] weights;
    private final float[] slopes;
    private final float[] zeros;

    SmoothLoss(Primitives primitives, Solver.Margin margin) {
        this.primitives = primitives;
        this.margin = margin;
        logistic = margin.loss() == Solver.Loss.LOGISTIC;
        margins = new float[margin.lanes().getFirst().targets().length];
        centres = new float[margins.length];
        weights = new float[margins.length];
        slopes = new float[margins.length];
        zeros = new float[margins.length];
    }

    /** A smooth objective is flat at its optimum, so the same accuracy needs a smaller gap. */
    @Override
    public double tolerance() {
        return 3e-7;
    }

    @Override
    public double rho(double dualSize, double level) {
        return (logistic ? 0.3 : 1) * dualSize;
    }

    /** The loops are short, without branches and over whole arrays, since only such does C2 turn into vector code. */
    @Override
    public float step(Lane lane, float reach, float[] f, float[] v, int at) {
        BoxSteps.Box box = lane.box;
        float[] y = box.targets();
        float[] q = lane.q;
        int length = q.length;
        System.arraycopy(v, at, margins, 0, length);
        primitives.combine(0.5f, q, 0, 0.5f, margins, 0, length);
        primitives.combine(-BoxSteps.RELAXATION, margins, 0, 1, q, 0, length);
        primitives.combine(BoxSteps.RELAXATION, f, at, 1, q, 0, length);
        primitives.combine(BoxSteps.RELAXATION * lane.intercept, box.present(), 0, 1, q, 0, length);
        primitives.standardise(margins, 0, zeros, y, margins, 0);
        primitives.standardise(q, 0, zeros, y, centres, 0);
        weigh(box, reach);
        if (logistic) {
            newton();
            newton();
        } else {
            squaredHinge();
        }
        // As q and twice the loss's pull, which leaves a trial without a label free.
        primitives.standardise(margins, 0, centres, y, v, at);
        primitives.combine(1, q, 0, 2, v, at, length);
        return primitives.dot(v, at, box.present(), 0, length);
    }

    private void weigh(BoxSteps.Box box, float factor) {
        System.arraycopy(box.upper(), 0, weights, 0, weights.length);
        primitives.combine(-factor, box.lower(), 0, factor, weights, 0, weights.length);
    }

    private void squaredHinge() {
        for (int i = 0; i < margins.length; i++) {
            margins[i] = centres[i] + Math.max(1 - centres[i], 0) * weights[i] / (0.5f + weights[i]);
        }
    }

    /**
     * One step towards the root of m − centre − weight × σ(−m). It is convex left of 0 and concave right of it, so
     * Newton's method converges once it is held on the root's side.
     */
    private void newton() {
        logisticSlopes();
        for (int i = 0; i < margins.length; i++) {
            float pull = weights[i] * slopes[i];
            margins[i] -= (margins[i] - centres[i] - pull) / (1 + pull * (1 - slopes[i]));
        }
        for (int i = 0; i < margins.length; i++) {
            float side = Math.signum(centres[i] + 0.5f * weights[i]);
            margins[i] = side * Math.max(side * margins[i], 0);
        }
    }

    private void logisticSlopes() {
        System.arraycopy(margins, 0, slopes, 0, slopes.length);
        primitives.exp(slopes, 0, slopes.length);
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = 1 / (1 + slopes[i]);
        }
    }

    private void squaredHingeSlopes() {
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = 2 * Math.max(1 - margins[i], 0);
        }
    }

    @Override
    public boolean measure(Lane lane, float reach, float[] f, float[] v, int at, float[] dual, int dualAt) {
        float[] y = lane.box.targets();
        System.arraycopy(f, at, margins, 0, y.length);
        primitives.combine(lane.intercept, lane.box.present(), 0, 1, margins, 0, y.length);
        primitives.standardise(margins, 0, zeros, y, margins, 0);
        if (logistic) {
            logisticSlopes();
        } else {
            squaredHingeSlopes();
        }
        weigh(lane.box, 1);
        float size = primitives.dot(weights, 0, slopes, 0, y.length);
        primitives.standardise(slopes, 0, zeros, weights, slopes, 0);
        primitives.standardise(slopes, 0, zeros, y, dual, dualAt);
        // Σ |a| is of the loss's own size, and needs no logarithm.
        lane.sums.size = lane.sums.loss = lane.sums.gain = size;
        lane.sums.violation = Float.POSITIVE_INFINITY;
        return !margin.intercept() || Math.abs(primitives.dot(slopes, 0, y, 0, y.length)) <= 1e-4 * size;
    }
}
