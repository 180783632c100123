package org.neurolane.internal.kernels.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.FUSED;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import org.neurolane.internal.kernels.Matrix;

/**
 * The innermost loops of the matrix product, named by their rows and vectors. Sums are local variables because only
 * those stay in registers.
 *
 * <p>Every shape and branch costs C2 time that a short run waits for. So a tile at an edge repeats its last row or
 * column, which stores the same values twice, and sums start from {@code start[offset & mask]}: C itself, or zeros.
 */
final class RegisterTiles {
    /** The deepest part of a product that {@link #sixByTwo} takes. A panel of B then fits the first-level cache. */
    static final int DEPTH = 384;

    /** Unused floats that start each copied row. C2 would load a row without an offset early, and spill a sum. */
    static final int MARGIN = 16;

    static final int ROW = MARGIN + DEPTH;

    private RegisterTiles() {}

    /** B's vectors lie side by side: four offsets of their own would spill the address registers. */
    static void sixByFour(
            int depth,
            float[] a,
            int a0,
            int aStride,
            int lastRow,
            float[] b,
            int b0,
            int bStride,
            float[] start,
            int mask,
            float[] c,
            int c0,
            int cStride) {
        int a1 = a0 + Math.min(1, lastRow) * aStride;
        int a2 = a0 + Math.min(2, lastRow) * aStride;
        int a3 = a0 + Math.min(3, lastRow) * aStride;
        int a4 = a0 + Math.min(4, lastRow) * aStride;
        int a5 = a0 + Math.min(5, lastRow) * aStride;
        int c1 = c0 + Math.min(1, lastRow) * cStride;
        int c2 = c0 + Math.min(2, lastRow) * cStride;
        int c3 = c0 + Math.min(3, lastRow) * cStride;
        int c4 = c0 + Math.min(4, lastRow) * cStride;
        int c5 = c0 + Math.min(5, lastRow) * cStride;
        var s00 = fromArray(FLOATS, start, c0 & mask);
        var s01 = fromArray(FLOATS, start, (c0 & mask) + WIDTH);
        var s02 = fromArray(FLOATS, start, (c0 & mask) + 2 * WIDTH);
        var s03 = fromArray(FLOATS, start, (c0 & mask) + 3 * WIDTH);
        var s10 = fromArray(FLOATS, start, c1 & mask);
        var s11 = fromArray(FLOATS, start, (c1 & mask) + WIDTH);
        var s12 = fromArray(FLOATS, start, (c1 & mask) + 2 * WIDTH);
        var s13 = fromArray(FLOATS, start, (c1 & mask) + 3 * WIDTH);
        var s20 = fromArray(FLOATS, start, c2 & mask);
        var s21 = fromArray(FLOATS, start, (c2 & mask) + WIDTH);
        var s22 = fromArray(FLOATS, start, (c2 & mask) + 2 * WIDTH);
        var s23 = fromArray(FLOATS, start, (c2 & mask) + 3 * WIDTH);
        var s30 = fromArray(FLOATS, start, c3 & mask);
        var s31 = fromArray(FLOATS, start, (c3 & mask) + WIDTH);
        var s32 = fromArray(FLOATS, start, (c3 & mask) + 2 * WIDTH);
        var s33 = fromArray(FLOATS, start, (c3 & mask) + 3 * WIDTH);
        var s40 = fromArray(FLOATS, start, c4 & mask);
        var s41 = fromArray(FLOATS, start, (c4 & mask) + WIDTH);
        var s42 = fromArray(FLOATS, start, (c4 & mask) + 2 * WIDTH);
        var s43 = fromArray(FLOATS, start, (c4 & mask) + 3 * WIDTH);
        var s50 = fromArray(FLOATS, start, c5 & mask);
        var s51 = fromArray(FLOATS, start, (c5 & mask) + WIDTH);
        var s52 = fromArray(FLOATS, start, (c5 & mask) + 2 * WIDTH);
        var s53 = fromArray(FLOATS, start, (c5 & mask) + 3 * WIDTH);
        for (int k = 0, row = b0; k < depth; k++, row += bStride) {
            var v0 = fromArray(FLOATS, b, row);
            var v1 = fromArray(FLOATS, b, row + WIDTH);
            var v2 = fromArray(FLOATS, b, row + 2 * WIDTH);
            var v3 = fromArray(FLOATS, b, row + 3 * WIDTH);
            var x = broadcast(FLOATS, a[a0 + k]);
            s00 = x.fma(v0, s00);
            s01 = x.fma(v1, s01);
            s02 = x.fma(v2, s02);
            s03 = x.fma(v3, s03);
            x = broadcast(FLOATS, a[a1 + k]);
            s10 = x.fma(v0, s10);
            s11 = x.fma(v1, s11);
            s12 = x.fma(v2, s12);
            s13 = x.fma(v3, s13);
            x = broadcast(FLOATS, a[a2 + k]);
            s20 = x.fma(v0, s20);
            s21 = x.fma(v1, s21);
            s22 = x.fma(v2, s22);
            s23 = x.fma(v3, s23);
            x = broadcast(FLOATS, a[a3 + k]);
            s30 = x.fma(v0, s30);
            s31 = x.fma(v1, s31);
            s32 = x.fma(v2, s32);
            s33 = x.fma(v3, s33);
            x = broadcast(FLOATS, a[a4 + k]);
            s40 = x.fma(v0, s40);
            s41 = x.fma(v1, s41);
            s42 = x.fma(v2, s42);
            s43 = x.fma(v3, s43);
            x = broadcast(FLOATS, a[a5 + k]);
            s50 = x.fma(v0, s50);
            s51 = x.fma(v1, s51);
            s52 = x.fma(v2, s52);
            s53 = x.fma(v3, s53);
        }
        s00.intoArray(c, c0);
        s01.intoArray(c, c0 + WIDTH);
        s02.intoArray(c, c0 + 2 * WIDTH);
        s03.intoArray(c, c0 + 3 * WIDTH);
        s10.intoArray(c, c1);
        s11.intoArray(c, c1 + WIDTH);
        s12.intoArray(c, c1 + 2 * WIDTH);
        s13.intoArray(c, c1 + 3 * WIDTH);
        s20.intoArray(c, c2);
        s21.intoArray(c, c2 + WIDTH);
        s22.intoArray(c, c2 + 2 * WIDTH);
        s23.intoArray(c, c2 + 3 * WIDTH);
        s30.intoArray(c, c3);
        s31.intoArray(c, c3 + WIDTH);
        s32.intoArray(c, c3 + 2 * WIDTH);
        s33.intoArray(c, c3 + 3 * WIDTH);
        s40.intoArray(c, c4);
        s41.intoArray(c, c4 + WIDTH);
        s42.intoArray(c, c4 + 2 * WIDTH);
        s43.intoArray(c, c4 + 3 * WIDTH);
        s50.intoArray(c, c5);
        s51.intoArray(c, c5 + WIDTH);
        s52.intoArray(c, c5 + 2 * WIDTH);
        s53.intoArray(c, c5 + 3 * WIDTH);
    }

    /**
     * Twelve sums hide the latency of two FMA units, and leave four of AVX2's 16 registers for the operands. A is a copy
     * with six whole rows from {@code a0} on, each {@link #ROW} long, so that one register addresses them all.
     */
    static void sixByTwo(
            int depth,
            float[] a,
            int a0,
            int lastRow,
            float[] b,
            int b0,
            int bStride,
            float[] start,
            int mask,
            float[] c,
            int c0,
            int cStride,
            int lastColumn) {
        int c1 = c0 + Math.min(1, lastRow) * cStride;
        int c2 = c0 + Math.min(2, lastRow) * cStride;
        int c3 = c0 + Math.min(3, lastRow) * cStride;
        int c4 = c0 + Math.min(4, lastRow) * cStride;
        int c5 = c0 + Math.min(5, lastRow) * cStride;
        // Narrower vectors come in pairs, and a constant offset saves a register.
        int j1 = WIDTH < Matrix.PANEL ? WIDTH : Math.min(WIDTH, lastColumn);
        var s00 = fromArray(FLOATS, start, c0 & mask);
        var s01 = fromArray(FLOATS, start, (c0 & mask) + j1);
        var s10 = fromArray(FLOATS, start, c1 & mask);
        var s11 = fromArray(FLOATS, start, (c1 & mask) + j1);
        var s20 = fromArray(FLOATS, start, c2 & mask);
        var s21 = fromArray(FLOATS, start, (c2 & mask) + j1);
        var s30 = fromArray(FLOATS, start, c3 & mask);
        var s31 = fromArray(FLOATS, start, (c3 & mask) + j1);
        var s40 = fromArray(FLOATS, start, c4 & mask);
        var s41 = fromArray(FLOATS, start, (c4 & mask) + j1);
        var s50 = fromArray(FLOATS, start, c5 & mask);
        var s51 = fromArray(FLOATS, start, (c5 & mask) + j1);
        for (int k = a0, row = b0 + j1; k < a0 + depth; k++, row += bStride) {
            // The mask shows C2 that the offset cannot overflow. It then loads both vectors first, and spills no sum.
            int at = row & Integer.MAX_VALUE;
            var v0 = fromArray(FLOATS, b, at - j1);
            var v1 = fromArray(FLOATS, b, at);
            var x = broadcast(FLOATS, a[k + MARGIN]);
            s00 = FUSED ? v0.fma(x, s00) : v0.mul(x).add(s00);
            s01 = FUSED ? v1.fma(x, s01) : v1.mul(x).add(s01);
            x = broadcast(FLOATS, a[k + MARGIN + ROW]);
            s10 = FUSED ? v0.fma(x, s10) : v0.mul(x).add(s10);
            s11 = FUSED ? v1.fma(x, s11) : v1.mul(x).add(s11);
            x = broadcast(FLOATS, a[k + MARGIN + 2 * ROW]);
            s20 = FUSED ? v0.fma(x, s20) : v0.mul(x).add(s20);
            s21 = FUSED ? v1.fma(x, s21) : v1.mul(x).add(s21);
            x = broadcast(FLOATS, a[k + MARGIN + 3 * ROW]);
            s30 = FUSED ? v0.fma(x, s30) : v0.mul(x).add(s30);
            s31 = FUSED ? v1.fma(x, s31) : v1.mul(x).add(s31);
            x = broadcast(FLOATS, a[k + MARGIN + 4 * ROW]);
            s40 = FUSED ? v0.fma(x, s40) : v0.mul(x).add(s40);
            s41 = FUSED ? v1.fma(x, s41) : v1.mul(x).add(s41);
            x = broadcast(FLOATS, a[k + MARGIN + 5 * ROW]);
            s50 = FUSED ? v0.fma(x, s50) : v0.mul(x).add(s50);
            s51 = FUSED ? v1.fma(x, s51) : v1.mul(x).add(s51);
        }
        s00.intoArray(c, c0);
        s01.intoArray(c, c0 + j1);
        s10.intoArray(c, c1);
        s11.intoArray(c, c1 + j1);
        s20.intoArray(c, c2);
        s21.intoArray(c, c2 + j1);
        s30.intoArray(c, c3);
        s31.intoArray(c, c3 + j1);
        s40.intoArray(c, c4);
        s41.intoArray(c, c4 + j1);
        s50.intoArray(c, c5);
        s51.intoArray(c, c5 + j1);
    }

    static void twoByFour(
            int depth,
            float[] a,
            int a0,
            int aStride,
            int lastRow,
            float[] b,
            int b0,
            int bStride,
            float[] start,
            int mask,
            float[] c,
            int c0,
            int cStride,
            int lastColumn) {
        int a1 = a0 + Math.min(1, lastRow) * aStride;
        int c1 = c0 + Math.min(1, lastRow) * cStride;
        int j1 = Math.min(WIDTH, lastColumn);
        int j2 = Math.min(2 * WIDTH, lastColumn);
        int j3 = Math.min(3 * WIDTH, lastColumn);
        var s00 = fromArray(FLOATS, start, c0 & mask);
        var s01 = fromArray(FLOATS, start, (c0 & mask) + j1);
        var s02 = fromArray(FLOATS, start, (c0 & mask) + j2);
        var s03 = fromArray(FLOATS, start, (c0 & mask) + j3);
        var s10 = fromArray(FLOATS, start, c1 & mask);
        var s11 = fromArray(FLOATS, start, (c1 & mask) + j1);
        var s12 = fromArray(FLOATS, start, (c1 & mask) + j2);
        var s13 = fromArray(FLOATS, start, (c1 & mask) + j3);
        for (int k = 0, row = b0; k < depth; k++, row += bStride) {
            var v0 = fromArray(FLOATS, b, row);
            var v1 = fromArray(FLOATS, b, row + j1);
            var v2 = fromArray(FLOATS, b, row + j2);
            var v3 = fromArray(FLOATS, b, row + j3);
            var x = broadcast(FLOATS, a[a0 + k]);
            s00 = FUSED ? v0.fma(x, s00) : v0.mul(x).add(s00);
            s01 = FUSED ? v1.fma(x, s01) : v1.mul(x).add(s01);
            s02 = FUSED ? v2.fma(x, s02) : v2.mul(x).add(s02);
            s03 = FUSED ? v3.fma(x, s03) : v3.mul(x).add(s03);
            x = broadcast(FLOATS, a[a1 + k]);
            s10 = FUSED ? v0.fma(x, s10) : v0.mul(x).add(s10);
            s11 = FUSED ? v1.fma(x, s11) : v1.mul(x).add(s11);
            s12 = FUSED ? v2.fma(x, s12) : v2.mul(x).add(s12);
            s13 = FUSED ? v3.fma(x, s13) : v3.mul(x).add(s13);
        }
        s00.intoArray(c, c0);
        s01.intoArray(c, c0 + j1);
        s02.intoArray(c, c0 + j2);
        s03.intoArray(c, c0 + j3);
        s10.intoArray(c, c1);
        s11.intoArray(c, c1 + j1);
        s12.intoArray(c, c1 + j2);
        s13.intoArray(c, c1 + j3);
    }
}
