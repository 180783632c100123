package org.neurolane.internal.kernels;

/**
 * A row-major single-precision matrix. Rows are padded with zeros to a multiple of {@link #PANEL} columns, so that
 * kernels work on whole vectors at every width and need no tail loops.
 */
public final class Matrix {
    /** The columns in one cache line, and in the widest vector. */
    public static final int PANEL = 16;

    private final float[] data;
    private final int rows;
    private final int columns;
    private final int stride;

    public Matrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        this.stride = padded(columns);
        this.data = new float[Math.multiplyExact(rows, stride)];
    }

    /** Rounds a count of columns up to whole panels. */
    public static int padded(int columns) {
        return (columns + PANEL - 1) & -PANEL;
    }

    /** The backing array: element (r, c) is at {@code r * stride() + c}. */
    public float[] data() {
        return data;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public int stride() {
        return stride;
    }

    public float get(int row, int column) {
        return data[row * stride + column];
    }

    public void set(int row, int column, float value) {
        data[row * stride + column] = value;
    }
}
