package org.neurolane.internal.kernels.cpu.solvers;

import java.util.Arrays;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;

/**
 * The trials of a lane that may still change sides: those that ADMM has on the margin, and the nearest others.
 *
 * @param trials [place], the deepest within their bounds first
 * @param free how many are within their bounds
 */
record WorkingSet(int[] trials, int free) {
    /** Depths are sorted by their exponent and three more bits, from 2⁻¹² to 2⁴ on either side of 0. */
    private static final int STEPS = 128;

    private static final int LEAST = Float.floatToRawIntBits(0x1p-12f) >> 20;

    /** A trial's depth is how far ADMM's dual variable is from the nearer bound, before it is clamped. */
    static WorkingSet of(Lane lane, float reach, int trials) {
        BoxSteps.Box box = lane.box;
        int[] keys = new int[trials];
        int[] starts = new int[2 * STEPS + 2];
        for (int trial = 0; trial < trials; trial++) {
            float error = box.targets()[trial] - lane.q[trial];
            float least = reach * box.lower()[trial];
            float most = reach * box.upper()[trial];
            float above = box.epsilon() > 0 ? Math.abs(error) - box.epsilon() : error - least;
            float below = box.epsilon() > 0 ? most - above : most - error;
            int bits = Math.min(order(above), order(below));
            int step = Math.max(0, Math.min(STEPS - 1, ((bits ^ (bits >> 31)) >> 20) - LEAST));
            keys[trial] = least < most ? STEPS + (step ^ ~(bits >> 31)) : 2 * STEPS;
            starts[keys[trial] + 1]++;
        }
        for (int key = 0; key < 2 * STEPS; key++) {
            starts[key + 1] += starts[key];
        }
        int free = starts[STEPS];
        int count = Math.min(starts[2 * STEPS], size(lane, free));
        int[] sorted = new int[trials];
        for (int trial = 0; trial < trials; trial++) {
            sorted[starts[keys[trial]]++] = trial;
        }
        return new WorkingSet(Arrays.copyOf(sorted, count), free);
    }

    /** A quarter more than the free trials, and as many more again after each set that missed a trial. */
    static int size(Lane lane, int free) {
        return Matrix.padded(free + (free / 4 + 4) * (1 + lane.tries));
    }

    /** An integer that sorts as the number does, since comparing those would be a branch that cannot be foreseen. */
    private static int order(float value) {
        int bits = Float.floatToRawIntBits(value);
        return bits ^ ((bits >> 31) >>> 1);
    }
}
