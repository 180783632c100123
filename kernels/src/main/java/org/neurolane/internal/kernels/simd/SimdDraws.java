package org.neurolane.internal.kernels.simd;

import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.neurolane.internal.kernels.Draws;

/**
 * The draw kernels on the Vector API. Minima and maxima are blends: Java's own must order NaN and −0, which costs
 * several instructions on x86.
 */
final class SimdDraws implements Draws {
    @Override
    public void student(float[][] units, float[] weights, int df, float[][] into) {
        for (int first = 0; first < into[0].length; first += BLOCK) {
            for (int cell = first; cell < first + BLOCK; cell += WIDTH) {
                weigh(units, weights, cell, into);
            }
            for (float[] map : into) {
                correlationsToT(map, first, df);
            }
        }
    }

    private static void weigh(float[][] units, float[] weights, int cell, float[][] into) {
        FloatVector a = FloatVector.zero(FLOATS);
        FloatVector b = a;
        FloatVector c = a;
        FloatVector d = a;
        for (int subject = 0; subject < units.length; subject++) {
            FloatVector unit = FloatVector.fromArray(FLOATS, units[subject], cell);
            a = unit.mul(weights[AT_ONCE * subject]).add(a);
            b = unit.mul(weights[AT_ONCE * subject + 1]).add(b);
            c = unit.mul(weights[AT_ONCE * subject + 2]).add(c);
            d = unit.mul(weights[AT_ONCE * subject + 3]).add(d);
        }
        a.intoArray(into[0], cell);
        b.intoArray(into[1], cell);
        c.intoArray(into[2], cell);
        d.intoArray(into[3], cell);
    }

    private static void correlationsToT(float[] map, int first, float df) {
        float least = df / (LARGEST_T * LARGEST_T);
        for (int cell = first; cell < first + BLOCK; cell += WIDTH) {
            FloatVector r = FloatVector.fromArray(FLOATS, map, cell);
            FloatVector rest = FloatVector.broadcast(FLOATS, 1f).sub(r.mul(r));
            r.mul(FloatVector.broadcast(FLOATS, df)
                            .div(rest.blend(least, rest.lt(least)))
                            .sqrt())
                    .intoArray(map, cell);
        }
    }

    @Override
    public void yuen(float[][] first, float[][] second, boolean paired, double trim, float[] into) {
        SimdYuen.map(first, second, paired, trim, into);
    }

    @Override
    public Pool pool(int size) {
        return new SimdPool(size);
    }

    @Override
    public void mark(float[] blocks, int count, float sign, float[] bars, long[] words, int at) {
        for (int block = 0; block < count; block++) {
            long word = 0;
            for (int cell = 0; cell < BLOCK; cell += WIDTH) {
                FloatVector values = FloatVector.fromArray(FLOATS, blocks, block * BLOCK + cell);
                word |= FloatVector.fromArray(FLOATS, bars, cell)
                                .lt(values.mul(sign))
                                .toLong()
                        << cell;
            }
            words[at + block] = word;
        }
    }

    @Override
    public void tally(float[] blocks, int count, float sign, float[] bars, int[] tallies) {
        for (int cell = 0; cell < BLOCK; cell += WIDTH) {
            FloatVector bar = FloatVector.fromArray(FLOATS, bars, cell);
            // Floats count exactly up to 2^24, far more blocks than fit in a cache.
            FloatVector reached = FloatVector.zero(FLOATS);
            for (int block = 0; block < count; block++) {
                FloatVector values = FloatVector.fromArray(FLOATS, blocks, block * BLOCK + cell);
                reached = FloatVector.zero(FLOATS)
                        .blend(1f, values.mul(sign).compare(VectorOperators.GE, bar))
                        .add(reached);
            }
            var counts = (IntVector) reached.convert(VectorOperators.F2I, 0);
            counts.add(IntVector.fromArray(counts.species(), tallies, cell)).intoArray(tallies, cell);
        }
    }

    @Override
    public void peaks(float[] blocks, int count, float[] peaks, int at) {
        for (int block = 0; block < count; block++) {
            for (int cell = 0; cell < BLOCK; cell += WIDTH) {
                FloatVector values = FloatVector.fromArray(FLOATS, blocks, block * BLOCK + cell);
                if (values.compare(VectorOperators.GT, peaks[at + block]).anyTrue()) {
                    peaks[at + block] = values.reduceLanes(VectorOperators.MAX);
                }
            }
        }
    }
}
