package org.neurolane.internal.kernels.simd;

import static org.neurolane.internal.kernels.Matrix.PANEL;
import static org.neurolane.internal.kernels.simd.RegisterTiles.ROW;
import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import jdk.incubator.vector.FloatVector;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.kernels.Matrix;

/** Covers a matrix product with register tiles. */
final class Product {
    /** Six rows by four vectors need 29 registers. AVX-512 and NEON have 32; AVX2 has 16. That tile needs FMA. */
    private static final boolean MANY_REGISTERS = Species.FUSED
            && (Species.BITS == 512 || System.getProperty("os.arch", "").equals("aarch64"));

    private static final int GROUP = 4 * WIDTH;
    private static final float[] ZEROS = new float[GROUP];
    private static final ThreadLocal<float[]> PACKED = ThreadLocal.withInitial(() -> ZEROS);

    /** The rows of A that are copied at once. They stay in the second-level cache while B's panels pass. */
    private static final int BLOCK_ROWS = 120;

    private static final ThreadLocal<float[]> BLOCK = ThreadLocal.withInitial(() -> new float[BLOCK_ROWS * ROW]);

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
        int wide = MANY_REGISTERS ? columns - columns % GROUP : 0;
        for (int column = 0; column < wide; column += GROUP) {
            for (int row = 0; row < tall; row += 6) {
                int from = aAt + row * aStride;
                int out = cAt + row * cStride + column;
                RegisterTiles.sixByFour(
                        depth,
                        a,
                        from,
                        aStride,
                        tall - 1 - row,
                        b,
                        bAt + column,
                        bStride,
                        start,
                        mask,
                        c,
                        out,
                        cStride);
            }
        }
        for (int row = 0; row < tall && wide < columns; row += BLOCK_ROWS) {
            multiplyBlock(
                    Math.min(BLOCK_ROWS, tall - row),
                    columns - wide,
                    depth,
                    a,
                    aAt + row * aStride,
                    aStride,
                    b,
                    bAt + wide,
                    bStride,
                    null,
                    c,
                    cAt + row * cStride + wide,
                    cStride,
                    PANEL,
                    add);
        }
        for (int column = 0; column < columns && rest > 0; column += GROUP) {
            int last = Math.min(GROUP, columns - column) - WIDTH;
            for (int row = tall; row < rows; row += 2) {
                int from = aAt + row * aStride;
                int out = cAt + row * cStride + column;
                RegisterTiles.twoByFour(
                        depth,
                        a,
                        from,
                        aStride,
                        rows - 1 - row,
                        b,
                        bAt + column,
                        bStride,
                        start,
                        mask,
                        c,
                        out,
                        cStride,
                        last);
            }
        }
    }

    /** Copies a block of A, a part of its depth at a time. B's columns lie side by side, or in the given panels. */
    private static void multiplyBlock(
            int rows,
            int columns,
            int depth,
            float[] a,
            int aAt,
            int aStride,
            float[] b,
            int bAt,
            int bStride,
            int @Nullable [] panels,
            float[] c,
            int cAt,
            int cStride,
            int cStep,
            boolean add) {
        float[] block = BLOCK.get();
        int first = 0;
        do {
            int part = Math.min(RegisterTiles.DEPTH, depth - first);
            for (int row = 0; row < rows || row % 6 > 0; row++) {
                int from = aAt + Math.min(row, rows - 1) * aStride + first;
                System.arraycopy(a, from, block, row * ROW + RegisterTiles.MARGIN, part);
            }
            float[] start = add || first > 0 ? c : ZEROS;
            int mask = add || first > 0 ? -1 : 0;
            // As many columns as fit the first-level cache, so that a shallow product writes C in longer runs.
            int run = RegisterTiles.DEPTH / Math.max(1, part) * Math.max(PANEL, 2 * WIDTH);
            for (int left = 0; left < columns; left += run) {
                for (int row = 0; row < rows; row += 6) {
                    for (int column = left; column < Math.min(columns, left + run); column += 2 * WIDTH) {
                        int in = bAt
                                + first * bStride
                                + (panels == null ? column : panels[column / PANEL] + column % PANEL);
                        int out = cAt + row * cStride + column / PANEL * cStep + column % PANEL;
                        RegisterTiles.sixByTwo(
                                part,
                                block,
                                row * ROW,
                                rows - 1 - row,
                                b,
                                in,
                                bStride,
                                start,
                                mask,
                                c,
                                out,
                                cStride,
                                columns - column - WIDTH);
                    }
                }
            }
            first += part;
        } while (first < depth);
    }

    /** Where a tile is wider than a panel, panels are first copied side by side, which also brings them into cache. */
    static void multiplyPanels(Matrix a, int firstRow, int rows, float[] b, int[] panels, Matrix c) {
        int depth = a.columns();
        if (takesPanels(rows)) {
            multiplyScattered(a, firstRow, rows, b, panels, c.data(), c.stride(), PANEL);
            return;
        }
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

    /** Whether the best tile is at most one panel wide, so that panels can stay where they are. */
    static boolean takesPanels(int rows) {
        return !MANY_REGISTERS && WIDTH < PANEL && rows > 4;
    }

    /** The panels of C start {@code cStep} apart. A is copied once for all of them. */
    static void multiplyScattered(
            Matrix a, int firstRow, int rows, float[] b, int[] panels, float[] c, int cStride, int cStep) {
        for (int row = 0; row < rows; row += BLOCK_ROWS) {
            multiplyBlock(
                    Math.min(BLOCK_ROWS, rows - row),
                    panels.length * PANEL,
                    a.columns(),
                    a.data(),
                    (firstRow + row) * a.stride(),
                    a.stride(),
                    b,
                    0,
                    PANEL,
                    panels,
                    c,
                    row * cStride,
                    cStride,
                    cStep,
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
