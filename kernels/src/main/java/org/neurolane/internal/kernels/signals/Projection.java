package org.neurolane.internal.kernels.signals;

import org.neurolane.internal.kernels.Matrix;

/**
 * Real spatial filters for complex data: y = filters · x + offset.
 *
 * @param filters [components × channels]
 */
public record Projection(Matrix filters, float[] realOffset, float[] imaginaryOffset) {
    public int components() {
        return filters.rows();
    }
}
