package org.neurolane.internal.kernels.cpu.times;

import java.util.ArrayList;
import java.util.List;

/**
 * Working arrays that one small problem hands on to the next, which mostly asks for the same lengths in the same order.
 * They stay in the cache, where new ones would take longer to fetch than the problem takes to solve. For one thread.
 */
public final class Scratch {
    private final List<float[]> arrays = new ArrayList<>();
    private int taken;

    /** Takes back all arrays. */
    public Scratch rewind() {
        taken = 0;
        return this;
    }

    /** An array that may hold anything. */
    public float[] take(int length) {
        if (taken == arrays.size()) {
            arrays.add(new float[length]);
        } else if (arrays.get(taken).length != length) {
            arrays.set(taken, new float[length]);
        }
        return arrays.get(taken++);
    }
}
