package org.neurolane.internal.kernels.cpu.times;

import static org.neurolane.internal.kernels.Matrix.PANEL;
import static org.neurolane.internal.kernels.PanelProducts.BLOCK;

import org.neurolane.internal.kernels.PanelProducts;
import org.neurolane.internal.kernels.Panels;

/** Solves 16 positive definite systems side by side, by Cholesky's factorisation. */
final class PanelCholesky {
    /** A pivot that has fallen to this share of its diagonal element has too few digits left. */
    private static final float LEAST_PIVOT = 1e-4f;

    private final PanelProducts products;
    private final Panels inverses;

    PanelCholesky(PanelProducts products, int mostSize) {
        this.products = products;
        inverses = Panels.of(mostSize, 1);
    }

    /**
     * Overwrites the right-hand sides with the solutions, and returns a bit for each time that is ill-conditioned.
     *
     * @param system [size + sides][size]: the matrix's lower triangle, and under it a row for each right-hand side
     */
    int solve(Panels system, int size, int sides) {
        for (int j = 0; j < size; j++) {
            System.arraycopy(system.data(), system.at(j, j), inverses.data(), inverses.at(j, 0), PANEL);
        }
        int doubtful = 0;
        // As further rows of the factor, the right-hand sides are substituted forwards on the way.
        for (int first = 0; first < size; first += BLOCK) {
            int columns = Math.min(BLOCK, size - first);
            Panels left = system.from(first, 0);
            Panels corner = system.from(first, first);
            products.multiply(size + sides - first, columns, first, corner, -1, left, left, corner);
            for (int j = first; j < first + columns; j++) {
                doubtful |= finishColumn(system, first, j, size + sides - j);
            }
        }
        Panels solutions = system.from(size, 0);
        for (int j = size - 1; j >= 0; j--) {
            Panels solved = solutions.from(0, j);
            divide(solved, sides, j);
            products.multiply(
                    sides, j, 1, solutions, -1, solved, system.from(j, 0).transposed(), solutions);
        }
        return doubtful;
    }

    /** Takes the block's earlier columns out of column j, and divides it by the root of its pivot. */
    private int finishColumn(Panels system, int first, int j, int rows) {
        Panels column = system.from(j, j);
        if (j > first) {
            Panels left = system.from(j, first);
            Panels asRow = column.transposed();
            products.multiply(1, rows, j - first, asRow, -1, left, left, asRow);
        }
        float[] inverse = inverses.data();
        int doubtful = 0;
        for (int time = 0, at = inverses.at(j, 0); time < PANEL; time++, at++) {
            float pivot = column.data()[column.start() + time];
            doubtful |= pivot > LEAST_PIVOT * inverse[at] ? 0 : 1 << time;
            inverse[at] = 1 / (float) Math.sqrt(pivot);
        }
        divide(column.from(1, 0), rows - 1, j);
        return doubtful;
    }

    private void divide(Panels column, int rows, int pivot) {
        products.multiply(1, rows, 1, inverses.from(pivot, 0), column, column.transposed());
    }
}
