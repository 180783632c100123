package org.neurolane.internal.kernels.cpu.signals;

import java.util.Arrays;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.signals.Coefficients;
import org.neurolane.internal.kernels.signals.Projection;

/** Projects one window after another into the same matrix. */
public final class Projector {
    private final Primitives primitives;
    private final Projection projection;
    private final Coefficients coefficients;
    private final Matrix y;

    public Projector(Primitives primitives, Projection projection, Coefficients coefficients) {
        this.primitives = primitives;
        this.projection = projection;
        this.coefficients = coefficients;
        this.y = new Matrix(projection.components(), 2 * coefficients.bins());
    }

    public Matrix project(int window) {
        int bins = coefficients.bins();
        int stride = y.stride();
        for (int row = 0; row < y.rows(); row++) {
            Arrays.fill(y.data(), row * stride, row * stride + bins, projection.realOffset()[row]);
            Arrays.fill(
                    y.data(),
                    row * stride + bins,
                    row * stride + 2 * bins,
                    projection.imaginaryOffset()[row]);
        }
        Matrix filters = projection.filters();
        float[] x = coefficients.window().apply(window);
        primitives.multiply(
                y.rows(),
                stride,
                filters.columns(),
                filters.data(),
                0,
                filters.stride(),
                x,
                0,
                stride,
                y.data(),
                0,
                stride,
                true);
        return y;
    }
}
