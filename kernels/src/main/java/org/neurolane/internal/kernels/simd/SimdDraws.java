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
            a = a.add(unit.mul(weights[AT_ONCE * subject]));
            b = b.add(unit.mul(weights[AT_ONCE * subject + 1]));
            c = c.add(unit.mul(weights[AT_ONCE * subject + 2]));
            d = d.add(unit.mul(weights[AT_ONCE * subject + 3]));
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
    public void sums(float[] blocks, int[] picks, int subjects, int from, int to, float[] into) {
        for (int draw = from; draw < to; draw++) {
            for (int cell = 0; cell < BLOCK; cell += 4 * WIDTH) {
                sum(blocks, cell, picks, draw * subjects, subjects, into, (draw - from) * BLOCK + cell);
            }
        }
    }

    private static void sum(float[] blocks, int cell, int[] picks, int first, int subjects, float[] into, int at) {
        FloatVector a = FloatVector.zero(FLOATS);
        FloatVector b = a;
        FloatVector c = a;
        FloatVector d = a;
        for (int pick = first; pick < first + subjects; pick++) {
            int source = picks[pick] + cell;
            a = a.add(FloatVector.fromArray(FLOATS, blocks, source));
            b = b.add(FloatVector.fromArray(FLOATS, blocks, source + WIDTH));
            c = c.add(FloatVector.fromArray(FLOATS, blocks, source + 2 * WIDTH));
            d = d.add(FloatVector.fromArray(FLOATS, blocks, source + 3 * WIDTH));
        }
        a.intoArray(into, at);
        b.intoArray(into, at + WIDTH);
        c.intoArray(into, at + 2 * WIDTH);
        d.intoArray(into, at + 3 * WIDTH);
    }

    @Override
    public void minima(float[] blocks, int[] picks, int subjects, int from, int to, float[] into) {
        for (int draw = from; draw < to; draw++) {
            for (int cell = 0; cell < BLOCK; cell += 2 * WIDTH) {
                minimum(blocks, cell, picks, draw * subjects, subjects, into, (draw - from) * BLOCK + cell);
            }
        }
    }

    private static void minimum(float[] blocks, int cell, int[] picks, int first, int subjects, float[] into, int at) {
        FloatVector a = FloatVector.broadcast(FLOATS, Float.POSITIVE_INFINITY);
        FloatVector b = a;
        for (int pick = first; pick < first + subjects; pick++) {
            FloatVector x = FloatVector.fromArray(FLOATS, blocks, picks[pick] + cell);
            FloatVector y = FloatVector.fromArray(FLOATS, blocks, picks[pick] + cell + WIDTH);
            a = a.blend(x, x.lt(a));
            b = b.blend(y, y.lt(b));
        }
        a.intoArray(into, at);
        b.intoArray(into, at + WIDTH);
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
                reached = reached.add(1f, values.mul(sign).compare(VectorOperators.GE, bar));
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
