package org.neurolane.internal.kernels.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

/**
 * The innermost loops of the matrix product, named by their rows and vectors. Sums are local variables because only
 * those stay in registers.
 *
 * <p>Every shape and branch costs C2 time that a short run waits for. So a tile at an edge repeats its last row or
 * column, which stores the same values twice, and sums start from {@code start[offset & mask]}: C itself, or zeros.
 */
final class RegisterTiles {
    static final int ROWS = 6;

    private RegisterTiles() {}

    static void sixByFour(
            int depth,
            float[] a,
            int a0,
            int aStride,
            int lastRow,
            float[] b,
            int b0,
            int b1,
            int b2,
            int b3,
            int bStride,
            float[] start,
            int mask,
            float[] c,
            int c0,
            int cStride,
            int lastColumn) {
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
        int j1 = Math.min(WIDTH, lastColumn);
        int j2 = Math.min(2 * WIDTH, lastColumn);
        int j3 = Math.min(3 * WIDTH, lastColumn);
        var s00 = fromArray(FLOATS, start, c0 & mask);
        var s01 = fromArray(FLOATS, start, (c0 + j1) & mask);
        var s02 = fromArray(FLOATS, start, (c0 + j2) & mask);
        var s03 = fromArray(FLOATS, start, (c0 + j3) & mask);
        var s10 = fromArray(FLOATS, start, c1 & mask);
        var s11 = fromArray(FLOATS, start, (c1 + j1) & mask);
        var s12 = fromArray(FLOATS, start, (c1 + j2) & mask);
        var s13 = fromArray(FLOATS, start, (c1 + j3) & mask);
        var s20 = fromArray(FLOATS, start, c2 & mask);
        var s21 = fromArray(FLOATS, start, (c2 + j1) & mask);
        var s22 = fromArray(FLOATS, start, (c2 + j2) & mask);
        var s23 = fromArray(FLOATS, start, (c2 + j3) & mask);
        var s30 = fromArray(FLOATS, start, c3 & mask);
        var s31 = fromArray(FLOATS, start, (c3 + j1) & mask);
        var s32 = fromArray(FLOATS, start, (c3 + j2) & mask);
        var s33 = fromArray(FLOATS, start, (c3 + j3) & mask);
        var s40 = fromArray(FLOATS, start, c4 & mask);
        var s41 = fromArray(FLOATS, start, (c4 + j1) & mask);
        var s42 = fromArray(FLOATS, start, (c4 + j2) & mask);
        var s43 = fromArray(FLOATS, start, (c4 + j3) & mask);
        var s50 = fromArray(FLOATS, start, c5 & mask);
        var s51 = fromArray(FLOATS, start, (c5 + j1) & mask);
        var s52 = fromArray(FLOATS, start, (c5 + j2) & mask);
        var s53 = fromArray(FLOATS, start, (c5 + j3) & mask);
        for (int k = 0, row = 0; k < depth; k++, row += bStride) {
            var v0 = fromArray(FLOATS, b, b0 + row);
            var v1 = fromArray(FLOATS, b, b1 + row);
            var v2 = fromArray(FLOATS, b, b2 + row);
            var v3 = fromArray(FLOATS, b, b3 + row);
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
        s01.intoArray(c, c0 + j1);
        s02.intoArray(c, c0 + j2);
        s03.intoArray(c, c0 + j3);
        s10.intoArray(c, c1);
        s11.intoArray(c, c1 + j1);
        s12.intoArray(c, c1 + j2);
        s13.intoArray(c, c1 + j3);
        s20.intoArray(c, c2);
        s21.intoArray(c, c2 + j1);
        s22.intoArray(c, c2 + j2);
        s23.intoArray(c, c2 + j3);
        s30.intoArray(c, c3);
        s31.intoArray(c, c3 + j1);
        s32.intoArray(c, c3 + j2);
        s33.intoArray(c, c3 + j3);
        s40.intoArray(c, c4);
        s41.intoArray(c, c4 + j1);
        s42.intoArray(c, c4 + j2);
        s43.intoArray(c, c4 + j3);
        s50.intoArray(c, c5);
        s51.intoArray(c, c5 + j1);
        s52.intoArray(c, c5 + j2);
        s53.intoArray(c, c5 + j3);
    }

    static void sixByTwo(
            int depth,
            float[] a,
            int a0,
            int aStride,
            int lastRow,
            float[] b,
            int b0,
            int b1,
            int bStride,
            float[] start,
            int mask,
            float[] c,
            int c0,
            int cStride,
            int lastColumn) {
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
        int j1 = Math.min(WIDTH, lastColumn);
        var s00 = fromArray(FLOATS, start, c0 & mask);
        var s01 = fromArray(FLOATS, start, (c0 + j1) & mask);
        var s10 = fromArray(FLOATS, start, c1 & mask);
        var s11 = fromArray(FLOATS, start, (c1 + j1) & mask);
        var s20 = fromArray(FLOATS, start, c2 & mask);
        var s21 = fromArray(FLOATS, start, (c2 + j1) & mask);
        var s30 = fromArray(FLOATS, start, c3 & mask);
        var s31 = fromArray(FLOATS, start, (c3 + j1) & mask);
        var s40 = fromArray(FLOATS, start, c4 & mask);
        var s41 = fromArray(FLOATS, start, (c4 + j1) & mask);
        var s50 = fromArray(FLOATS, start, c5 & mask);
        var s51 = fromArray(FLOATS, start, (c5 + j1) & mask);
        for (int k = 0, row = 0; k < depth; k++, row += bStride) {
            var v0 = fromArray(FLOATS, b, b0 + row);
            var v1 = fromArray(FLOATS, b, b1 + row);
            var x = broadcast(FLOATS, a[a0 + k]);
            s00 = x.fma(v0, s00);
            s01 = x.fma(v1, s01);
            x = broadcast(FLOATS, a[a1 + k]);
            s10 = x.fma(v0, s10);
            s11 = x.fma(v1, s11);
            x = broadcast(FLOATS, a[a2 + k]);
            s20 = x.fma(v0, s20);
            s21 = x.fma(v1, s21);
            x = broadcast(FLOATS, a[a3 + k]);
            s30 = x.fma(v0, s30);
            s31 = x.fma(v1, s31);
            x = broadcast(FLOATS, a[a4 + k]);
            s40 = x.fma(v0, s40);
            s41 = x.fma(v1, s41);
            x = broadcast(FLOATS, a[a5 + k]);
            s50 = x.fma(v0, s50);
            s51 = x.fma(v1, s51);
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

    static void oneByFour(
            int depth,
            float[] a,
            int a0,
            float[] b,
            int b0,
            int b1,
            int b2,
            int b3,
            int bStride,
            float[] start,
            int mask,
            float[] c,
            int c0,
            int lastColumn) {
        int j1 = Math.min(WIDTH, lastColumn);
        int j2 = Math.min(2 * WIDTH, lastColumn);
        int j3 = Math.min(3 * WIDTH, lastColumn);
        var s00 = fromArray(FLOATS, start, c0 & mask);
        var s01 = fromArray(FLOATS, start, (c0 + j1) & mask);
        var s02 = fromArray(FLOATS, start, (c0 + j2) & mask);
        var s03 = fromArray(FLOATS, start, (c0 + j3) & mask);
        for (int k = 0, row = 0; k < depth; k++, row += bStride) {
            var v0 = fromArray(FLOATS, b, b0 + row);
            var v1 = fromArray(FLOATS, b, b1 + row);
            var v2 = fromArray(FLOATS, b, b2 + row);
            var v3 = fromArray(FLOATS, b, b3 + row);
            var x = broadcast(FLOATS, a[a0 + k]);
            s00 = x.fma(v0, s00);
            s01 = x.fma(v1, s01);
            s02 = x.fma(v2, s02);
            s03 = x.fma(v3, s03);
        }
        s00.intoArray(c, c0);
        s01.intoArray(c, c0 + j1);
        s02.intoArray(c, c0 + j2);
        s03.intoArray(c, c0 + j3);
    }
}
