package org.neurolane.internal.kernels.cpu.solvers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.kernels.BoxSteps;

/** One labelling on its way through ADMM. */
final class Lane {
    final int index;
    final BoxSteps.Box box;
    /** z + u. */
    final float[] q;
    /** z − u and after it any lagged weights, while the lane waits. As it runs, v is a row of the solver's matrix. */
    final float[] v;
    /** The mean of v, or 0 for a model without an intercept. */
    float intercept;

    final @Nullable Penalty scaling;

    int iterations;
    int nextCheck;

    /** How often {@link Polisher} has taken it, and the iteration from which it may again. */
    int tries;

    int nextTry;

    /** The size of its last working set that was too large to be worth it. */
    int refused;

    /** Whether its last step was {@link Polisher}'s. */
    boolean polished;
    /** ‖w‖² at the last check. */
    float penalty;

    BoxSteps.Sums sums = new BoxSteps.Sums();

    Lane(int index, BoxSteps.Box box, @Nullable Penalty scaling, int inputs) {
        this.scaling = scaling;
        this.index = index;
        this.box = box;
        q = box.targets().clone();
        v = Arrays.copyOf(q, inputs);
    }

    /** The trials that count in this labelling. */
    int trials() {
        int count = 0;
        for (int i = 0; i < q.length; i++) {
            count += box.lower()[i] < box.upper()[i] ? 1 : 0;
        }
        return count;
    }

    /** Keeps the dual variables ρu as they are when ρ is multiplied by {@code factor}. */
    void rescale(float factor) {
        for (int i = 0; i < q.length; i++) {
            float z = (q[i] + v[i]) / 2;
            float u = (q[i] - v[i]) / 2 / factor;
            q[i] = z + u;
            v[i] = z - u;
        }
    }
}
