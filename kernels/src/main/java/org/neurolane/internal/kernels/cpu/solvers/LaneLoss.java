package org.neurolane.internal.kernels.cpu.solvers;

/** The part of ADMM that reads the labels. The fitted values f and v are rows of matrices, both at {@code at}. */
interface LaneLoss {
    /** The relative duality gap at which a lane stops. */
    double tolerance();

    /** A good ρ for dual variables of this size, on trials of this mean squared length. */
    double rho(double dualSize, double level);

    /** Takes one step, where reach = C / ρ, and returns the new Σ v. */
    float step(Lane lane, float reach, float[] f, float[] v, int at);

    /** Writes dual variables for the lane and fills in its sums. Returns whether they are feasible. */
    boolean measure(Lane lane, float reach, float[] f, float[] v, int at, float[] dual, int dualAt);
}
