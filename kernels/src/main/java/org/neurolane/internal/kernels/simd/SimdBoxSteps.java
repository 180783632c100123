package org.neurolane.internal.kernels.simd;

import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.FUSED;
import static org.neurolane.internal.kernels.simd.Species.INTS;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.neurolane.internal.kernels.BoxSteps;

/**
 * Clamps are written as a comparison and a blend: Java's rules for NaN and −0 make min and max six instructions on
 * x86. They are written out because a vector that crosses a call which is not inlined lands on the heap.
 */
final class SimdBoxSteps implements BoxSteps {
    private static final int[] INDICES = IntStream.rangeClosed(0, INDEX_BITS).toArray();

    @Override
    public float step(Box box, float reach, float[] f, float intercept, float[] q, float[] v, int at) {
        float[] targets = box.targets();
        float[] lower = box.lower();
        float[] upper = box.upper();
        float[] present = box.present();
        var tube = FloatVector.broadcast(FLOATS, box.epsilon());
        var below = FloatVector.broadcast(FLOATS, -box.epsilon());
        var bias = FloatVector.broadcast(FLOATS, intercept);
        var minusHalf = FloatVector.broadcast(FLOATS, -0.5f);
        var relaxation = FloatVector.broadcast(FLOATS, RELAXATION);
        var two = FloatVector.broadcast(FLOATS, 2f);
        var sum = FloatVector.zero(FLOATS);
        for (int i = 0; i < q.length; i += WIDTH) {
            var state = FloatVector.fromArray(FLOATS, q, i);
            var counted = FloatVector.fromArray(FLOATS, present, i);
            var fitted = FloatVector.fromArray(FLOATS, f, at + i);
            var twiceZ = state.add(FloatVector.fromArray(FLOATS, v, at + i));
            state = FUSED
                    ? twiceZ.fma(minusHalf, counted.fma(bias, fitted)).fma(relaxation, state)
                    : twiceZ.mul(minusHalf)
                            .add(counted.mul(bias).add(fitted))
                            .mul(relaxation)
                            .add(state);
            state.intoArray(q, i);
            var error = FloatVector.fromArray(FLOATS, targets, i).sub(state);
            var pull = error.sub(error.blend(tube, tube.lt(error)).blend(below, error.lt(below)));
            var least = FloatVector.fromArray(FLOATS, lower, i).mul(reach);
            var most = FloatVector.fromArray(FLOATS, upper, i).mul(reach);
            var clamped = pull.blend(most, most.lt(pull)).blend(least, pull.lt(least));
            var next = FUSED ? clamped.fma(two, state) : clamped.mul(two).add(state);
            next.intoArray(v, at + i);
            sum = next.add(sum);
        }
        return Species.sum(sum);
    }

    @Override
    public int furthestOutside(float[] values, float[] least, float[] most, float[] curvatures) {
        var best = IntVector.zero(INTS);
        for (int i = 0; i < values.length; i += WIDTH) {
            var value = FloatVector.fromArray(FLOATS, values, i);
            var low = FloatVector.fromArray(FLOATS, least, i);
            var high = FloatVector.fromArray(FLOATS, most, i);
            var distance = value.sub(value.blend(high, high.lt(value)).blend(low, value.lt(low)));
            best = distance.mul(distance)
                    .div(FloatVector.fromArray(FLOATS, curvatures, i))
                    .reinterpretAsInts()
                    .and(Integer.MAX_VALUE & ~INDEX_BITS)
                    .or(IntVector.fromArray(INTS, INDICES, i))
                    .max(best);
        }
        int found = best.reduceLanes(VectorOperators.MAX);
        return found > INDEX_BITS ? found & INDEX_BITS : -1;
    }

    @Override
    public void measureDual(Box box, float reach, float[] q, float[] v, int at, Sums sums) {
        float[] lower = box.lower();
        float[] upper = box.upper();
        var zero = FloatVector.zero(FLOATS);
        var imbalance = zero;
        var rooms = zero;
        var sizes = zero;
        for (int i = 0; i < q.length; i += WIDTH) {
            var a = FloatVector.fromArray(FLOATS, v, at + i)
                    .sub(FloatVector.fromArray(FLOATS, q, i))
                    .mul(0.5f / reach);
            var size = a.abs();
            var rest = FloatVector.fromArray(FLOATS, lower, i)
                    .blend(FloatVector.fromArray(FLOATS, upper, i), zero.lt(a))
                    .abs()
                    .sub(size);
            imbalance = a.add(imbalance);
            rooms = size.blend(rest, rest.lt(size)).add(rooms);
            sizes = size.add(sizes);
        }
        // This method is short enough to be inlined, so it hands no vector on.
        imbalance.intoArray(sums.lanes, 0);
        sums.imbalance = fold(sums.lanes);
        rooms.intoArray(sums.lanes, 0);
        sums.room = fold(sums.lanes);
        sizes.intoArray(sums.lanes, 0);
        sums.size = fold(sums.lanes);
    }

    /** Adds in the order of {@link Species#sum}. */
    private static float fold(float[] lanes) {
        for (int half = WIDTH / 2; half > 0; half /= 2) {
            for (int i = 0; i < half; i++) {
                lanes[i] += lanes[i + half];
            }
        }
        return lanes[0];
    }

    @Override
    public void measureGap(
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
            Sums sums) {
        float[] targets = box.targets();
        float[] lower = box.lower();
        float[] upper = box.upper();
        var tube = FloatVector.broadcast(FLOATS, box.epsilon());
        var below = FloatVector.broadcast(FLOATS, -box.epsilon());
        var zero = FloatVector.zero(FLOATS);
        var losses = zero;
        var gains = zero;
        var worst = zero;
        for (int i = 0; i < q.length; i += WIDTH) {
            var least = FloatVector.fromArray(FLOATS, lower, i);
            var most = FloatVector.fromArray(FLOATS, upper, i);
            var a = FloatVector.fromArray(FLOATS, v, at + i)
                    .sub(FloatVector.fromArray(FLOATS, q, i))
                    .mul(0.5f / reach);
            var size = a.abs();
            var rest = least.blend(most, zero.lt(a)).abs().sub(size);
            a = a.sub(size.blend(rest, rest.lt(size)).mul(shift));
            a.intoArray(dual, dualAt + i);
            var error = FloatVector.fromArray(FLOATS, targets, i)
                    .sub(FloatVector.fromArray(FLOATS, f, at + i))
                    .sub(intercept);
            var excess = error.sub(error.blend(tube, tube.lt(error)).blend(below, error.lt(below)));
            var loss = excess.mul(least.blend(most, zero.lt(excess)));
            var violation = zero.blend(excess.abs(), zero.lt(loss));
            losses = loss.add(losses);
            gains = FUSED
                    ? a.abs().fma(below, a.fma(error, gains))
                    : a.abs().mul(below).add(a.mul(error)).add(gains);
            worst = violation.blend(worst, violation.lt(worst));
        }
        sums.loss = Species.sum(losses);
        sums.gain = Species.sum(gains);
        sums.violation = worst.reduceLanes(VectorOperators.MAX);
    }
}
