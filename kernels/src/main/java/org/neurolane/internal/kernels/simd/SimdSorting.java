package org.neurolane.internal.kernels.simd;

import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.neurolane.internal.kernels.Matrix.PANEL;
import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.INTS;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import jdk.incubator.vector.FloatVector;
import org.neurolane.internal.kernels.Sorting;

/** Conditions are integers of all ones or all zeros: without AVX-512 a mask costs a blend for each use. */
final class SimdSorting implements Sorting {
    @Override
    public boolean makeKeys(float[] values, int at, int[] panels, int[] labels, int[] keys) {
        var zero = broadcast(INTS, 0);
        var faults = zero;
        for (int row = 0; row < panels.length; row++) {
            for (int cell = 0; cell < PANEL; cell += WIDTH) {
                var bits = FloatVector.fromArray(FLOATS, values, at + panels[row] + cell)
                        .reinterpretAsInts();
                var sign = bits.lanewise(ASHR, 31);
                var magnitude = bits.and(Integer.MAX_VALUE);
                var size = magnitude.sub(LEAST).max(zero);
                // A size of 0 that stands for another value reaches past the range too, by its sign.
                faults = size.sub(magnitude.min(1)).lanewise(OR, size).lanewise(OR, faults);
                size.lanewise(XOR, sign)
                        .sub(sign)
                        .lanewise(LSHL, LABEL_BITS)
                        .add(labels[row])
                        .intoArray(keys, row * PANEL + cell);
            }
        }
        return (faults.reduceLanes(OR) & -RANGE) == 0;
    }

    /** Batcher's odd-even merge sort, with a letter for each of its stages. */
    @Override
    public void sortEights(int[] keys, int[] offsets) {
        for (int at = 0; at < offsets.length; at += 8) {
            for (int cell = 0; cell < PANEL; cell += WIDTH) {
                var a0 = fromArray(INTS, keys, offsets[at] + cell);
                var a1 = fromArray(INTS, keys, offsets[at + 1] + cell);
                var a2 = fromArray(INTS, keys, offsets[at + 2] + cell);
                var a3 = fromArray(INTS, keys, offsets[at + 3] + cell);
                var a4 = fromArray(INTS, keys, offsets[at + 4] + cell);
                var a5 = fromArray(INTS, keys, offsets[at + 5] + cell);
                var a6 = fromArray(INTS, keys, offsets[at + 6] + cell);
                var a7 = fromArray(INTS, keys, offsets[at + 7] + cell);
                var b0 = a0.min(a1);
                var b1 = a0.max(a1);
                var b2 = a2.min(a3);
                var b3 = a2.max(a3);
                var b4 = a4.min(a5);
                var b5 = a4.max(a5);
                var b6 = a6.min(a7);
                var b7 = a6.max(a7);
                var c0 = b0.min(b2);
                var c2 = b0.max(b2);
                var c1 = b1.min(b3);
                var c3 = b1.max(b3);
                var c4 = b4.min(b6);
                var c6 = b4.max(b6);
                var c5 = b5.min(b7);
                var c7 = b5.max(b7);
                var d1 = c1.min(c2);
                var d2 = c1.max(c2);
                var d5 = c5.min(c6);
                var d6 = c5.max(c6);
                var e0 = c0.min(c4);
                var e4 = c0.max(c4);
                var e1 = d1.min(d5);
                var e5 = d1.max(d5);
                var e2 = d2.min(d6);
                var e6 = d2.max(d6);
                var e3 = c3.min(c7);
                var e7 = c3.max(c7);
                var f2 = e2.min(e4);
                var f4 = e2.max(e4);
                var f3 = e3.min(e5);
                var f5 = e3.max(e5);
                var g1 = e1.min(f2);
                var g2 = e1.max(f2);
                var g3 = f3.min(f4);
                var g4 = f3.max(f4);
                var g5 = f5.min(e6);
                var g6 = f5.max(e6);
                e0.intoArray(keys, offsets[at] + cell);
                g1.intoArray(keys, offsets[at + 1] + cell);
                g2.intoArray(keys, offsets[at + 2] + cell);
                g3.intoArray(keys, offsets[at + 3] + cell);
                g4.intoArray(keys, offsets[at + 4] + cell);
                g5.intoArray(keys, offsets[at + 5] + cell);
                g6.intoArray(keys, offsets[at + 6] + cell);
                e7.intoArray(keys, offsets[at + 7] + cell);
            }
        }
    }

    /** Each tie with an earlier row lowers this row's doubled rank by one, and raises the earlier one's. */
    @Override
    public void sumRanks(int[] keys, int rows, int bit, int[] sums) {
        var one = broadcast(INTS, 1);
        for (int cell = 0; cell < PANEL; cell += WIDTH) {
            var sum = broadcast(INTS, 0);
            var tied = sum;
            var tiedMembers = sum;
            var previous = broadcast(INTS, -RANGE);
            for (int row = 0; row < rows; row++) {
                var key = fromArray(INTS, keys, row * PANEL + cell);
                var value = key.lanewise(ASHR, LABEL_BITS);
                var same = value.sub(previous).min(one).sub(one);
                var member = key.lanewise(LSHL, 31 - bit).lanewise(ASHR, 31);
                tied = same.and(tied);
                tiedMembers = same.and(tiedMembers);
                sum = broadcast(INTS, 2 * row)
                        .sub(tied)
                        .and(member)
                        .add(tiedMembers)
                        .add(sum);
                tied = tied.add(one);
                tiedMembers = tiedMembers.sub(member);
                previous = value;
            }
            sum.intoArray(sums, cell);
        }
    }
}
