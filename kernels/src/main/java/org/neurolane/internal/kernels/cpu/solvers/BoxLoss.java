package org.neurolane.internal.kernels.cpu.solvers;

import org.neurolane.internal.kernels.BoxSteps;

/** The hinge and the ε-insensitive loss of LIBSVM. */
record BoxLoss(BoxSteps steps, boolean regression) implements LaneLoss {
    @Override
    public double tolerance() {
        return 1e-4;
    }

    /** Fitted to the best ρ of a search, for C from 0.01 to 100 on tall, wide and kernel problems. */
    @Override
    public double rho(double dualSize, double level) {
        return (regression ? 3 : 1) * dualSize * Math.clamp(1 / Math.sqrt(Math.sqrt(dualSize * level)), 0.06, 1);
    }

    @Override
    public float step(Lane lane, float reach, float[] f, float[] v, int at) {
        return steps.step(lane.box, reach, f, lane.intercept, lane.q, v, at);
    }

    /** The dual must sum to zero. The support vectors on the margin take up the excess, at no first-order cost. */
    @Override
    public boolean measure(Lane lane, float reach, float[] f, float[] v, int at, float[] dual, int dualAt) {
        BoxSteps.Sums sums = lane.sums;
        steps.measureDual(lane.box, reach, lane.q, v, at, sums);
        boolean fits = Math.abs(sums.imbalance) < sums.room;
        float shift = fits ? sums.imbalance / sums.room : 0;
        steps.measureGap(lane.box, reach, f, lane.intercept, lane.q, v, at, shift, dual, dualAt, sums);
        return fits || Math.abs(sums.imbalance) <= 1e-6f * sums.size;
    }
}
