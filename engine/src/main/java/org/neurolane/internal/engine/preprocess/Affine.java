package org.neurolane.internal.engine.preprocess;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;

/** (x − shift) × scale, feature by feature. Both arrays are padded with zeros to whole panels. */
public record Affine(float[] shift, float[] scale) implements Mapping {
    @Override
    public Matrix apply(Primitives primitives, Matrix x) {
        var mapped = new Matrix(x.rows(), x.columns());
        for (int at = 0; at < x.data().length; at += x.stride()) {
            primitives.standardise(x.data(), at, shift, scale, mapped.data(), at);
        }
        return mapped;
    }

    /** Maps some rows. */
    public Matrix apply(Primitives primitives, Matrix x, int[] rows) {
        var mapped = new Matrix(rows.length, x.columns());
        for (int row = 0; row < rows.length; row++) {
            primitives.standardise(x.data(), rows[row] * x.stride(), shift, scale, mapped.data(), row * x.stride());
        }
        return mapped;
    }

    @Override
    public Fits pullBack(Primitives primitives, Fits fits) {
        Matrix weights = new Affine(new float[shift.length], scale).apply(primitives, fits.weights());
        float[] intercepts = fits.intercepts().clone();
        for (int row = 0; row < intercepts.length; row++) {
            intercepts[row] -= primitives.dot(weights.data(), row * weights.stride(), shift, 0, shift.length);
        }
        return new Fits(weights, intercepts, fits.outcomes());
    }
}
