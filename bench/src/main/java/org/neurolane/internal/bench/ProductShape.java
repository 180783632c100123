package org.neurolane.internal.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.neurolane.internal.kernels.Matrix;

/** The sizes of a matrix product, and random operands for it. */
record ProductShape(int rows, int depth, int columns) {
    /** From {@code 48x320x64}. */
    static ProductShape parse(String text) {
        int[] sizes =
                Arrays.stream(text.split("x", -1)).mapToInt(Integer::parseInt).toArray();
        return new ProductShape(sizes[0], sizes[1], sizes[2]);
    }

    long flops() {
        return 2L * rows * depth * columns;
    }

    Matrix left() {
        return random(rows, depth);
    }

    Matrix right() {
        return random(depth, columns);
    }

    private static Matrix random(int rows, int columns) {
        var random = new SplittableRandom(0);
        var matrix = new Matrix(rows, columns);
        for (int i = 0; i < rows * columns; i++) {
            matrix.set(i / columns, i % columns, (float) random.nextGaussian());
        }
        return matrix;
    }
}
