package org.neurolane.internal.kernels.cpu.solvers;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Gram;

/** Parts of the kernel matrix. */
interface Submatrices {
    /** The kernel matrix of more trials would not stay in the cache. */
    int MOST_GATHERED = 640;

    /** Writes the upper triangle of some trials' inner products, as the lane scales them. */
    void write(Lane lane, int[] trials, Matrix into);

    /** From the whole matrix, for lanes without a scaling of their own. */
    record Gathered(Matrix kernel) implements Submatrices {
        @Override
        public void write(Lane lane, int[] trials, Matrix into) {
            for (int row = 0; row < trials.length; row += 2) {
                gatherTwo(trials, row, Math.min(row + 1, trials.length - 1), into);
            }
        }

        private void gatherTwo(int[] trials, int first, int second, Matrix into) {
            int upper = trials[first];
            int lower = trials[second];
            for (int column = first; column < trials.length; column++) {
                into.set(first, column, kernel.get(upper, trials[column]));
                into.set(second, column, kernel.get(lower, trials[column]));
            }
        }
    }

    /** From the features, trials × features. */
    final class Multiplied implements Submatrices {
        private final Primitives primitives;
        private final Matrix x;
        private Matrix rows = new Matrix(0, 0);
        private Matrix columns = rows;

        Multiplied(Primitives primitives, Matrix x) {
            this.primitives = primitives;
            this.x = x;
        }

        @Override
        public void write(Lane lane, int[] trials, Matrix into) {
            int stride = into.stride();
            if (rows.rows() < stride) {
                rows = new Matrix(stride, x.columns());
                columns = new Matrix(x.columns(), stride);
            }
            for (int place = 0; place < trials.length; place++) {
                rows.copyRow(place, x, trials[place]);
            }
            rows.transposeInto(columns, trials.length);
            for (int place = 0; lane.scaling != null && place < trials.length; place++) {
                lane.scaling.divide(rows, place);
            }
            Gram.upper(primitives, rows, trials.length, columns, into);
        }
    }
}
