package org.neurolane.internal.kernels.cpu.pairs;

import java.util.function.IntFunction;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Readout;

/**
 * Some pairs of classes, each of which owns a row of a matrix. The rows of all pairs that hold a class are multiplied
 * by a matrix of that class in one product. Pairs are numbered as {@link Readout#pair} does.
 */
final class PairRows {
    private final Primitives primitives;
    private final int[][] pairs;
    private final int[] counts;
    private final Matrix gathered;
    private final Matrix product;

    /** All pairs. */
    PairRows(Primitives primitives, int classes, int columns) {
        this.primitives = primitives;
        pairs = new int[classes][classes - 1];
        counts = new int[classes];
        for (int first = 0, pair = 0; first < classes; first++) {
            for (int second = first + 1; second < classes; second++, pair++) {
                pairs[first][counts[first]++] = pair;
                pairs[second][counts[second]++] = pair;
            }
        }
        gathered = new Matrix(classes - 1, columns);
        product = new Matrix(classes - 1, columns);
    }

    void retain(boolean[] kept) {
        for (int c = 0; c < pairs.length; c++) {
            int count = 0;
            for (int i = 0; i < counts[c]; i++) {
                if (kept[pairs[c][i]]) {
                    pairs[c][count++] = pairs[c][i];
                }
            }
            counts[c] = count;
        }
    }

    /** Adds to each pair's row of {@code sums} its row of x times the sum of its two classes' matrices. */
    void addProducts(Matrix x, IntFunction<Matrix> ofClass, Matrix sums) {
        int stride = x.stride();
        for (int c = 0; c < pairs.length; c++) {
            if (counts[c] > 0) {
                multiply(c, x, ofClass.apply(c), product);
            }
            for (int i = 0; i < counts[c]; i++) {
                primitives.combine(1, product.data(), i * stride, 1, sums.data(), pairs[c][i] * stride, stride);
            }
        }
    }

    /** For each pair, the squared length of its row of x times its first class's matrix, plus that for its second. */
    double[] squaredLengths(Matrix x, IntFunction<Matrix> ofClass) {
        double[] sums = new double[x.rows()];
        for (int c = 0; c < pairs.length; c++) {
            Matrix factor = ofClass.apply(c);
            var products = new Matrix(pairs.length - 1, factor.columns());
            multiply(c, x, factor, products);
            for (int i = 0; i < counts[c]; i++) {
                sums[pairs[c][i]] += primitives.dot(products, i, products, i);
            }
        }
        return sums;
    }

    private void multiply(int c, Matrix x, Matrix factor, Matrix into) {
        for (int i = 0; i < counts[c]; i++) {
            gathered.copyRow(i, x, pairs[c][i]);
        }
        primitives.multiply(gathered, counts[c], factor, into);
    }
}
