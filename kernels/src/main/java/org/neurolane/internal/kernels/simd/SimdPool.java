package org.neurolane.internal.kernels.simd;

import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static org.neurolane.internal.kernels.Draws.BLOCK;
import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import org.neurolane.internal.kernels.Draws;

/**
 * Draws that pick blocks at random are bound by the second-level cache. The blocks are kept off the heap, where they
 * can be aligned: a load that straddles two cache lines takes nearly twice as long.
 */
final class SimdPool implements Draws.Pool {
    private static final int CACHE_LINE = 64;
    private static final int BYTES = Float.BYTES * WIDTH;
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private final MemorySegment blocks;

    SimdPool(int size) {
        blocks = Arena.ofAuto().allocate((long) Float.BYTES * size, CACHE_LINE);
    }

    @Override
    public void load(float[] values) {
        blocks.copyFrom(MemorySegment.ofArray(values));
    }

    @Override
    public void sums(int[] picks, int subjects, int from, int to, float[] into) {
        for (int draw = from; draw < to; draw++) {
            for (int cell = 0; cell < BLOCK; cell += 4 * WIDTH) {
                sum(cell, picks, draw * subjects, subjects, into, (draw - from) * BLOCK + cell);
            }
        }
    }

    private void sum(int cell, int[] picks, int first, int subjects, float[] into, int at) {
        FloatVector a = FloatVector.zero(FLOATS);
        FloatVector b = a;
        FloatVector c = a;
        FloatVector d = a;
        for (int pick = first; pick < first + subjects; pick++) {
            long source = Float.BYTES * ((long) picks[pick] + cell);
            a = fromMemorySegment(FLOATS, blocks, source, ORDER).add(a);
            b = fromMemorySegment(FLOATS, blocks, source + BYTES, ORDER).add(b);
            c = fromMemorySegment(FLOATS, blocks, source + 2L * BYTES, ORDER).add(c);
            d = fromMemorySegment(FLOATS, blocks, source + 3L * BYTES, ORDER).add(d);
        }
        a.intoArray(into, at);
        b.intoArray(into, at + WIDTH);
        c.intoArray(into, at + 2 * WIDTH);
        d.intoArray(into, at + 3 * WIDTH);
    }

    @Override
    public void minima(int[] picks, int subjects, int from, int to, float[] into) {
        for (int draw = from; draw < to; draw++) {
            for (int cell = 0; cell < BLOCK; cell += 2 * WIDTH) {
                minimum(cell, picks, draw * subjects, subjects, into, (draw - from) * BLOCK + cell);
            }
        }
    }

    private void minimum(int cell, int[] picks, int first, int subjects, float[] into, int at) {
        FloatVector a = FloatVector.broadcast(FLOATS, Float.POSITIVE_INFINITY);
        FloatVector b = a;
        for (int pick = first; pick < first + subjects; pick++) {
            long source = Float.BYTES * ((long) picks[pick] + cell);
            FloatVector x = fromMemorySegment(FLOATS, blocks, source, ORDER);
            FloatVector y = fromMemorySegment(FLOATS, blocks, source + BYTES, ORDER);
            a = x.blend(a, x.compare(VectorOperators.GE, a));
            b = y.blend(b, y.compare(VectorOperators.GE, b));
        }
        a.intoArray(into, at);
        b.intoArray(into, at + WIDTH);
    }
}
