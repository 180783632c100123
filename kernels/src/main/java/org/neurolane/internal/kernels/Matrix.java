package org.neurolane.internal.kernels;

import java.util.Arrays;

/**
 * A row-major single-precision matrix. Rows are padded with zeros to a multiple of {@link #PANEL} columns, so that
 * kernels work on whole vectors at every width and need no tail loops.
 */
public final class Matrix {
    /** The columns in one cache line, and in the widest vector. */
    public static final int PANEL = 16;

    private static final int TRANSPOSED_AT_ONCE = 128;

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

    public static Matrix identity(int size) {
        var identity = new Matrix(size, size);
        for (int i = 0; i < size; i++) {
            identity.set(i, i, 1);
        }
        return identity;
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

    /** A copy of one row, padding included. */
    public float[] row(int row) {
        return Arrays.copyOfRange(data, row * stride, (row + 1) * stride);
    }

    /** A copy of one row in double precision, without its padding. */
    public double[] doubles(int row) {
        double[] values = new double[columns];
        for (int column = 0; column < columns; column++) {
            values[column] = get(row, column);
        }
        return values;
    }

    /** Overwrites a row with one of a matrix that is as wide. */
    public void copyRow(int row, Matrix from, int fromRow) {
        System.arraycopy(from.data, fromRow * stride, data, row * stride, stride);
    }

    /** A copy of some rows, in the given order. */
    public Matrix select(int[] kept) {
        var selected = new Matrix(kept.length, columns);
        for (int row = 0; row < kept.length; row++) {
            selected.copyRow(row, this, kept[row]);
        }
        return selected;
    }

    public Matrix transposed() {
        var result = new Matrix(columns, rows);
        transposeInto(result, rows);
        return result;
    }

    /** Writes the first rows as the first columns of a matrix. */
    public void transposeInto(Matrix result, int count) {
        // So few columns at a time that the lines which they become stay in the cache.
        for (int first = 0; first < columns; first += TRANSPOSED_AT_ONCE) {
            for (int row = 0; row < count; row += 4) {
                transposeFourRows(row, count - 1, first, Math.min(columns, first + TRANSPOSED_AT_ONCE), result);
            }
        }
    }

    /** The long loop runs along the rows, since C2 spends more on starting a short one than on its copies. */
    private void transposeFourRows(int row, int last, int first, int end, Matrix into) {
        int second = Math.min(row + 1, last);
        int third = Math.min(row + 2, last);
        int fourth = Math.min(row + 3, last);
        for (int column = first; column < end; column++) {
            into.set(column, row, get(row, column));
            into.set(column, second, get(second, column));
            into.set(column, third, get(third, column));
            into.set(column, fourth, get(fourth, column));
        }
    }

    /** A padded row that holds one value in all its columns. */
    public static float[] filled(int columns, float value) {
        float[] row = new float[padded(columns)];
        Arrays.fill(row, 0, columns, value);
        return row;
    }
}
