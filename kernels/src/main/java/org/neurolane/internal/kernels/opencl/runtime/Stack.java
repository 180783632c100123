package org.neurolane.internal.kernels.opencl.runtime;

import org.neurolane.internal.kernels.Matrix;

/** Matrices of one shape, one after the other on a device, each laid out as a {@link Matrix}. Rows count through. */
public record Stack(Buffer buffer, int count, int rows, int columns) {
    public int stride() {
        return Matrix.padded(columns);
    }

    /** The floats in one matrix. */
    public int size() {
        return rows * stride();
    }

    /** The rows of all matrices. */
    public int height() {
        return count * rows;
    }
}
