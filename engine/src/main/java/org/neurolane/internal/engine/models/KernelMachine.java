package org.neurolane.internal.engine.models;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;

/**
 * Models that weigh a kernel between the test example and each training example.
 *
 * @param duals a row of coefficients over the training examples for each output
 */
public record KernelMachine(KernelFunction kernel, Matrix examples, Fits duals) implements Predictor {
    @Override
    public Matrix decide(Primitives primitives, Matrix x) {
        return new Linear(duals).decideColumns(primitives, kernel.between(primitives, examples, x));
    }
}
