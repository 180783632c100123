package org.neurolane.internal.engine.models;

import org.neurolane.Kernel;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * A kernel of LIBSVM.
 *
 * @param gamma NaN for one over the number of features
 */
public record KernelFunction(Kernel kind, double gamma, int degree, double coef0) {

    /** The same kernel for features that were divided by {@code unit}. */
    KernelFunction scaled(double unit, int features) {
        return new KernelFunction(kind, (Double.isNaN(gamma) ? 1.0 / features : gamma) * unit * unit, degree, coef0);
    }

    /** The kernel between each row of a and each row of b. */
    Matrix between(Primitives primitives, Matrix a, Matrix b) {
        Matrix kernel = primitives.multiply(a, b.transposed());
        float[] values = kernel.data();
        int stride = kernel.stride();
        float[] ones = new float[stride];
        float[] norms = new float[stride];
        for (int j = 0; j < b.rows(); j++) {
            ones[j] = 1;
            norms[j] = primitives.dot(b, j, b, j);
        }
        float[] zeros = new float[stride];
        float[] base = new float[stride];
        for (int i = 0, at = 0; i < a.rows(); i++, at += stride) {
            if (kind == Kernel.RBF) {
                primitives.combine(-1, norms, 0, 2, values, at, stride);
                primitives.combine(-primitives.dot(a, i, a, i), ones, 0, 1, values, at, stride);
                clampDistances(values, at, stride);
                primitives.exp(values, at, stride);
                primitives.standardise(values, at, zeros, ones, values, at);
            } else {
                primitives.combine((float) coef0, ones, 0, (float) gamma, values, at, stride);
                System.arraycopy(values, at, base, 0, stride);
                for (int power = 1; power < degree; power++) {
                    primitives.standardise(values, at, zeros, base, values, at);
                }
            }
        }
        if (kind == Kernel.RBF && a.equals(b)) {
            // With a large γ, the rounding of a zero distance would matter.
            for (int i = 0; i < a.rows(); i++) {
                kernel.set(i, i, 1);
            }
        }
        if (!Float.isFinite(primitives.dot(values, 0, values, 0, values.length))) {
            throw new InputProblem(
                    "The polynomial kernel overflows.", "Use --scale=train, a smaller --gamma or a lower --degree.");
        }
        return kernel;
    }

    /** From minus the squared distances, which rounding can leave above zero, to the exponents. */
    private void clampDistances(float[] values, int at, int length) {
        float factor = (float) gamma;
        for (int j = at; j < at + length; j++) {
            // Kernels below e⁻³⁰ are nothing, and their products would be slow denormal numbers.
            values[j] = Math.max(-30, Math.min(0, values[j] * factor));
        }
    }
}
