package org.neurolane.internal.kernels;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.function.IntFunction;

/**
 * A view of 16 matrices side by side, one for each time. An element is a panel of 16 floats, so that arithmetic on it
 * needs no shuffles, and no time's bits depend on its neighbours.
 *
 * @param start where element (0, 0) is in the data
 * @param rowStep the floats from one row to the next; 0 repeats a row
 */
public record Panels(float[] data, int start, int rowStep, int columnStep) {
    public static final Panels ZERO = new Panels(new float[PANEL], 0, 0, 0);

    /** Zeros. A row takes an odd number of cache lines, so that a column does not crowd into one set of the cache. */
    public static Panels of(int rows, int columns) {
        return of(rows, columns, float[]::new);
    }

    /** The same, in an array that is given for its length. */
    public static Panels of(int rows, int columns, IntFunction<float[]> room) {
        int rowStep = (columns | 1) * PANEL;
        return new Panels(room.apply(Math.multiplyExact(rows, rowStep)), 0, rowStep, PANEL);
    }

    /** The one row that starts at {@code data[start]}. */
    public static Panels row(float[] data, int start) {
        return new Panels(data, start, 0, PANEL);
    }

    /** Where an element's first time is in the data. */
    public int at(int row, int column) {
        return start + row * rowStep + column * columnStep;
    }

    /** The part whose corner is this element. */
    public Panels from(int row, int column) {
        return new Panels(data, at(row, column), rowStep, columnStep);
    }

    public Panels transposed() {
        return new Panels(data, start, columnStep, rowStep);
    }
}
