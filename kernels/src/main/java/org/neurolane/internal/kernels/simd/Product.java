package org.neurolane.internal.kernels.simd;

import static org.neurolane.internal.kernels.Matrix.PANEL;
import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import jdk.incubator.vector.FloatVector;
import org.neurolane.internal.kernels.Matrix;

/** Covers a matrix product with register tiles. There is no cache blocking: our operands already sit in L2. */
final class Product {
    /** Six rows by four vectors need 29 registers. AVX-512 and NEON have 32; AVX2 has 16. That tile needs FMA. */
    private static final boolean MANY_REGISTERS = Species.FUSED
            && (Species.BITS == 512 || System.getProperty("os.arch", "").equals("aarch64"));

    private static final int GROUP = 4 * WIDTH;
    private static final float[] ZEROS = new float[GROUP];
    private static final ThreadLocal<float[]> PACKED = ThreadLocal.withInitial(() -> ZEROS);

    private Product() {}

    static void multiply(
            int rows,
            int columns,
            int depth,
            float[] a,
            int aAt,
            int aStride,
            float[] b,
            int bAt,
            int bStride,
            float[] c,
            int cAt,
            int cStride,
            boolean add) {
        float[] start = add ? c : ZEROS;
        int mask = add ? -1 : 0;
        // Up to four rows that are left over go faster in twos. The large tile takes all but one or two.
        int rest = rows % 6 > (MANY_REGISTERS ? 2 : 4) ? 0 : rows % 6;
        int tall = rows - rest;
        for (int column = 0; column < columns; column += GROUP) {
            int last = Math.min(GROUP, columns - column) - WIDTH;
            int in = bAt + column;
            for (int row = 0; row < tall; row += 6) {
                int from = aAt + row * aStride;
                int out = cAt + row * cStride + column;
                if (MANY_REGISTERS && last == GROUP - WIDTH) {
                    RegisterTiles.sixByFour(
                            depth, a, from, aStride, tall - 1 - row, b, in, bStride, start, mask, c, out, cStride);
                    continue;
                }
                for (int half = 0; half <= last; half += 2 * WIDTH) {
                    RegisterTiles.sixByTwo(
                            depth,
                            a,
                            from,
                            aStride,
                            tall - 1 - row,
                            b,
                            in + half,
                            bStride,
                            start,
                            mask,
                            c,
                            out + half,
                            cStride,
                            last - half);
                }
            }
            for (int row = tall; row < rows; row += 2) {
                int from = aAt + row * aStride;
                int out = cAt + row * cStride + column;
                RegisterTiles.twoByFour(
                        depth, a, from, aStride, rows - 1 - row, b, in, bStride, start, mask, c, out, cStride, last);
            }
        }
    }

    /** Where a tile is wider than a panel, panels are first copied side by side, which also brings them into cache. */
    static void multiplyPanels(Matrix a, int firstRow, int rows, float[] b, int[] panels, Matrix c) {
        int depth = a.columns();
        int together = WIDTH == PANEL ? GROUP / PANEL : 1;
        if (together > 1 && PACKED.get().length <= depth * GROUP) {
            PACKED.set(new float[(depth + 1) * GROUP]);
        }
        float[] packed = together > 1 ? PACKED.get() : b;
        for (int first = 0; first < panels.length; first += together) {
            int count = Math.min(together, panels.length - first);
            for (int j = 0; together > 1 && j < count; j++) {
                pack(b, panels[first + j], depth, packed, j * PANEL);
            }
            multiply(
                    rows,
                    count * PANEL,
                    depth,
                    a.data(),
                    firstRow * a.stride(),
                    a.stride(),
                    packed,
                    together > 1 ? 0 : panels[first],
                    together * PANEL,
                    c.data(),
                    first * PANEL,
                    c.stride(),
                    false);
        }
    }

    /** Only with vectors as wide as a panel. */
    private static void pack(float[] b, int from, int depth, float[] packed, int to) {
        for (int k = 0; k < depth; k++) {
            FloatVector.fromArray(FLOATS, b, from + k * PANEL).intoArray(packed, to + k * GROUP);
        }
    }
}
