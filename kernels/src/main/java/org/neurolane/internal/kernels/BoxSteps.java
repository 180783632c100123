package org.neurolane.internal.kernels;

/**
 * The element-wise steps of ADMM for a loss whose dual variables lie in a box: the hinge and the ε-insensitive loss.
 *
 * <p>A lane's state is q = z + u and v = z − u, for the split variable z and the scaled dual u. The fitted values f and
 * v are rows of matrices, both at {@code at}. Dual variables are in units of the cost C.
 */
public interface BoxSteps {
    /** Over-relaxation (Eckstein and Bertsekas 1992). Measured: 1.7 to 1.9 need the fewest iterations. */
    float RELAXATION = 1.8f;

    /** The low bits of a float in which {@link #furthestOutside} carries its index. */
    int INDEX_BITS = 1023;

    /**
     * One labelling. All arrays are padded with zeros to whole panels.
     *
     * @param lower each trial's least dual value; with {@code upper} also 0, the trial is left out
     * @param present 1 for each trial, 0 in the padding
     */
    record Box(float[] targets, float[] lower, float[] upper, float[] present, float epsilon) {}

    /** What {@link #measureDual} and {@link #measureGap} found. */
    final class Sums {
        /** Σ a, which is 0 for a feasible dual. */
        public float imbalance;
        /** Σ distance of a from its nearest bound or from 0. */
        public float room;
        /** Σ |a|. */
        public float size;
        /** Σ loss. */
        public float loss;
        /** Σ a (y − f) − ε |a|, the dual's counterpart of the loss. */
        public float gain;
        /** The largest violation of a margin. */
        public float violation;

        /** Room for one vector. */
        public final float[] lanes = new float[Matrix.PANEL];
    }

    /** Takes one step from the fitted values f + intercept, where reach = C / ρ. Returns the new Σ v. */
    float step(Box box, float reach, float[] f, float intercept, float[] q, float[] v, int at);

    /**
     * Of the values outside their ranges, the one whose squared distance over its |curvature| is largest, or −1. Those
     * that agree to four digits count as equal, and the last wins. There are at most 1,024, and no curvature is 0.
     */
    int furthestOutside(float[] values, float[] least, float[] most, float[] curvatures);

    /** Sets imbalance, room and size for the dual a = (v − q) / (2 reach). */
    void measureDual(Box box, float reach, float[] q, float[] v, int at, Sums sums);

    /** Writes a − shift × room to {@code dual}, and sets loss, gain and violation for it. */
    void measureGap(
            Box box,
            float reach,
            float[] f,
            float intercept,
            float[] q,
            float[] v,
            int at,
            float shift,
            float[] dual,
            int dualAt,
            Sums sums);
}
