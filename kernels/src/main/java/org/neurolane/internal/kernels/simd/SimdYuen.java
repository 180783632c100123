package org.neurolane.internal.kernels.simd;

import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import org.neurolane.internal.kernels.Draws;
import org.neurolane.internal.kernels.scalar.ScalarDraws;

/** One sample of Yuen's t, a vector of cells at a time. A sorting network orders the subjects in all lanes alike. */
final class SimdYuen {
    private final float[][] maps;
    private final int cut;
    private final int kept;
    private final float[] sorted;
    private final float[] centred;
    private final float[] trimmedMean = new float[WIDTH];

    private SimdYuen(float[][] maps, double trim) {
        this.maps = maps;
        cut = Draws.trimmed(maps.length, trim);
        kept = maps.length - 2 * cut;
        sorted = new float[maps.length * WIDTH];
        centred = new float[maps.length * WIDTH];
    }

    static void map(float[][] first, float[][] second, boolean paired, double trim, float[] into) {
        var x = new SimdYuen(first, trim);
        var y = new SimdYuen(second, trim);
        for (int cell = 0; cell < into.length; cell += WIDTH) {
            x.winsorise(cell);
            y.winsorise(cell);
            FloatVector.zero(FLOATS).intoArray(into, cell);
            if (paired) {
                x.subtract(y);
            } else {
                y.addVariance(into, cell);
            }
            x.addVariance(into, cell);
            x.varianceToT(y, into, cell);
        }
    }

    private void winsorise(int cell) {
        for (int i = 0; i < maps.length; i++) {
            FloatVector.fromArray(FLOATS, maps[i], cell).intoArray(sorted, i * WIDTH);
        }
        if (cut > 0) {
            sort();
        }
        centre(cell);
    }

    /** Batcher's merge exchange (Knuth, The Art of Computer Programming, algorithm 5.2.2M). */
    private void sort() {
        int top = Integer.highestOneBit(maps.length - 1);
        for (int p = top; p > 0; p >>= 1) {
            exchange(p, 0, p);
            for (int q = top; q > p; q >>= 1) {
                exchange(p, p, q - p);
            }
        }
    }

    private void exchange(int bit, int value, int distance) {
        for (int i = 0; i < maps.length - distance; i++) {
            if ((i & bit) == value) {
                FloatVector a = FloatVector.fromArray(FLOATS, sorted, i * WIDTH);
                FloatVector b = FloatVector.fromArray(FLOATS, sorted, (i + distance) * WIDTH);
                VectorMask<Float> swap = b.lt(a);
                a.blend(b, swap).intoArray(sorted, i * WIDTH);
                b.blend(a, swap).intoArray(sorted, (i + distance) * WIDTH);
            }
        }
    }

    private void centre(int cell) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int i = cut; i < cut + kept; i++) {
            sum = FloatVector.fromArray(FLOATS, sorted, i * WIDTH).add(sum);
        }
        sum.div((float) kept).intoArray(trimmedMean, 0);
        FloatVector low = FloatVector.fromArray(FLOATS, sorted, cut * WIDTH);
        FloatVector high = FloatVector.fromArray(FLOATS, sorted, (cut + kept - 1) * WIDTH);
        FloatVector mean = sum.add(low.add(high).mul((float) cut)).div((float) maps.length);
        for (int i = 0; i < maps.length; i++) {
            FloatVector value = FloatVector.fromArray(FLOATS, maps[i], cell);
            // Without a cut nothing was sorted, and nothing is winsorised.
            if (cut == 0) {
                value.sub(mean).intoArray(centred, i * WIDTH);
            } else {
                value.blend(low, value.lt(low))
                        .blend(high, high.lt(value))
                        .sub(mean)
                        .intoArray(centred, i * WIDTH);
            }
        }
    }

    private void subtract(SimdYuen other) {
        for (int i = 0; i < centred.length; i += WIDTH) {
            FloatVector.fromArray(FLOATS, centred, i)
                    .sub(FloatVector.fromArray(FLOATS, other.centred, i))
                    .intoArray(centred, i);
        }
    }

    private void addVariance(float[] into, int cell) {
        FloatVector squares = FloatVector.zero(FLOATS);
        for (int i = 0; i < centred.length; i += WIDTH) {
            FloatVector value = FloatVector.fromArray(FLOATS, centred, i);
            squares = value.mul(value).add(squares);
        }
        squares.div(kept * (kept - 1f))
                .add(FloatVector.fromArray(FLOATS, into, cell))
                .intoArray(into, cell);
    }

    private void varianceToT(SimdYuen other, float[] into, int cell) {
        FloatVector.fromArray(FLOATS, trimmedMean, 0)
                .sub(FloatVector.fromArray(FLOATS, other.trimmedMean, 0))
                .div(FloatVector.fromArray(FLOATS, into, cell)
                        .max(ScalarDraws.LEAST_VARIANCE)
                        .sqrt())
                .max(-Draws.LARGEST_T)
                .min(Draws.LARGEST_T)
                .intoArray(into, cell);
    }
}
