package org.neurolane.internal.kernels.simd;

import static org.neurolane.internal.kernels.Matrix.PANEL;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import org.jspecify.annotations.Nullable;

/** Covers a matrix product with register tiles. Nothing is packed: our operands already sit in the L2 cache. */
final class Product {
    /** Six rows by four vectors need 29 registers. AVX-512 and NEON have 32; AVX2 has 16. */
    private static final boolean MANY_REGISTERS =
            Species.BITS == 512 || System.getProperty("os.arch", "").equals("aarch64");

    private static final float[] ZEROS = new float[WIDTH];

    private Product() {}

    /** B's columns are side by side from {@code bAt}, or in the given panels. */
    static void multiply(
            int rows,
            int columns,
            int depth,
            float[] a,
            int aAt,
            int aStride,
            float[] b,
            int @Nullable [] panels,
            int bAt,
            int bStride,
            float[] c,
            int cAt,
            int cStride,
            boolean add) {
        float[] start = add ? c : ZEROS;
        int mask = add ? -1 : 0;
        int last = columns - WIDTH;
        int tall = rows % RegisterTiles.ROWS == 1 ? rows - 1 : rows;
        for (int column = 0; column < columns; column += 4 * WIDTH) {
            int b0 = bAt + offset(panels, column);
            int b1 = bAt + offset(panels, Math.min(column + WIDTH, last));
            int b2 = bAt + offset(panels, Math.min(column + 2 * WIDTH, last));
            int b3 = bAt + offset(panels, Math.min(column + 3 * WIDTH, last));
            int rest = last - column;
            for (int row = 0; row < tall; row += RegisterTiles.ROWS) {
                int in = aAt + row * aStride;
                int out = cAt + row * cStride + column;
                int lastRow = tall - 1 - row;
                if (MANY_REGISTERS && rest >= 2 * WIDTH) {
                    RegisterTiles.sixByFour(
                            depth, a, in, aStride, lastRow, b, b0, b1, b2, b3, bStride, start, mask, c, out, cStride,
                            rest);
                    continue;
                }
                RegisterTiles.sixByTwo(
                        depth, a, in, aStride, lastRow, b, b0, b1, bStride, start, mask, c, out, cStride, rest);
                if (rest >= 2 * WIDTH) {
                    RegisterTiles.sixByTwo(
                            depth,
                            a,
                            in,
                            aStride,
                            lastRow,
                            b,
                            b2,
                            b3,
                            bStride,
                            start,
                            mask,
                            c,
                            out + 2 * WIDTH,
                            cStride,
                            rest - 2 * WIDTH);
                }
            }
            if (tall < rows) {
                RegisterTiles.oneByFour(
                        depth,
                        a,
                        aAt + tall * aStride,
                        b,
                        b0,
                        b1,
                        b2,
                        b3,
                        bStride,
                        start,
                        mask,
                        c,
                        cAt + tall * cStride + column,
                        rest);
            }
        }
    }

    private static int offset(int @Nullable [] panels, int column) {
        return panels == null ? column : panels[column / PANEL] + column % PANEL;
    }
}
