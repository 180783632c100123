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
    private final float[] margins;
    private final float[] slopes;

    SmoothLoss(Primitives primitives, Solver.Margin margin) {
        this.primitives = primitives;
        this.margin = margin;
        logistic = margin.loss() == Solver.Loss.LOGISTIC;
        margins = new float[margin.lanes().getFirst().targets().length];
        slopes = new float[margins.length];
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

    @Override
    public float step(Lane lane, float reach, float[] f, float[] v, int at) {
        BoxSteps.Box box = lane.box;
        float[] y = box.targets();
        float[] q = lane.q;
        for (int i = 0; i < q.length; i++) {
            float z = (q[i] + v[at + i]) / 2;
            q[i] += BoxSteps.RELAXATION * (f[at + i] + lane.intercept * box.present()[i] - z);
            margins[i] = y[i] * z;
        }
        if (logistic) {
            newton(box, reach, q);
            newton(box, reach, q);
        } else {
            for (int i = 0; i < q.length; i++) {
                float stiffness = 2 * reach * weight(box, i);
                margins[i] = y[i] * q[i] + Math.max(1 - y[i] * q[i], 0) * stiffness / (1 + stiffness);
            }
        }
        for (int i = 0; i < q.length; i++) {
            v[at + i] = 2 * y[i] * margins[i] - q[i];
        }
        return primitives.dot(v, at, box.present(), 0, q.length);
    }

    /**
     * One step towards the root of m − yq − c σ(−m). It is convex left of 0 and concave right of it, so Newton's
     * method converges once it is held on the root's side.
     */
    private void newton(BoxSteps.Box box, float reach, float[] q) {
        logisticSlopes();
        for (int i = 0; i < q.length; i++) {
            float c = reach * weight(box, i);
            float centre = box.targets()[i] * q[i];
            float next = margins[i] - (margins[i] - centre - c * slopes[i]) / (1 + c * slopes[i] * (1 - slopes[i]));
            margins[i] = next * (centre + c / 2) > 0 ? next : 0;
        }
    }

    private void logisticSlopes() {
        System.arraycopy(margins, 0, slopes, 0, slopes.length);
        primitives.exp(slopes, 0, slopes.length);
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = 1 / (1 + slopes[i]);
        }
    }

    @Override
    public boolean measure(Lane lane, float reach, float[] f, float[] v, int at, float[] dual, int dualAt) {
        float[] y = lane.box.targets();
        for (int i = 0; i < y.length; i++) {
            margins[i] = y[i] * (f[at + i] + lane.intercept);
            slopes[i] = 2 * Math.max(1 - margins[i], 0);
        }
        if (logistic) {
            logisticSlopes();
        }
        double imbalance = 0;
        double size = 0;
        for (int i = 0; i < y.length; i++) {
            float a = weight(lane.box, i) * slopes[i];
            dual[dualAt + i] = y[i] * a;
            imbalance += y[i] * a;
            size += a;
        }
        // Σ |a| is of the loss's own size, and needs no logarithm.
        lane.sums.size = lane.sums.loss = lane.sums.gain = (float) size;
        lane.sums.violation = Float.POSITIVE_INFINITY;
        return !margin.intercept() || Math.abs(imbalance) <= 1e-4 * size;
    }

    private static float weight(BoxSteps.Box box, int trial) {
        return box.upper()[trial] - box.lower()[trial];
    }
}
