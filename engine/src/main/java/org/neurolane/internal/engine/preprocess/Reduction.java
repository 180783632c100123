package org.neurolane.internal.engine.preprocess;

import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.Subspace;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Cholesky;
import org.neurolane.internal.kernels.cpu.algebra.Gram;

/**
 * A fold's scaling, seen from a {@link Subspace}. With the scale D, the scaled features are z U D. Factorising
 * U D² Uᵀ = L Lᵀ gives z L, which has the same inner products in far fewer columns.
 *
 * @param root L, dimensions × dimensions
 * @param inverse L⁻¹
 * @param squares D² as a scale
 */
public record Reduction(Subspace subspace, Affine centring, Projection root, Matrix inverse, Affine squares) {
    /** From the coordinates z, examples × dimensions, of which these rows train. */
    public static Reduction fit(Primitives primitives, Subspace subspace, Scaler scaler, Matrix z, int[] rows) {
        float[] scale = scaler.mapping().scale();
        var squares = new Affine(new float[scale.length], Each.floats(scale.length, i -> scale[i] * scale[i]));
        Matrix gram = primitives.multiply(squares.apply(primitives, subspace.basis()), subspace.transpose());
        var cholesky = new Cholesky(primitives, gram, 1e-9 * Gram.trace(gram) / gram.rows());
        Matrix inverse = Matrix.identity(gram.rows());
        cholesky.whiten(inverse);
        cholesky.whiten(gram);
        var centring = new Affine(Moments.of(primitives, z, rows).means(), Matrix.filled(z.columns(), 1));
        return new Reduction(subspace, centring, new Projection(gram.transposed()), inverse, squares);
    }

    /** From weights on z L to those on the stored features. */
    public Matrix weights(Primitives primitives, Matrix reduced) {
        return squares.apply(primitives, primitives.multiply(primitives.multiply(reduced, inverse), subspace.basis()));
    }
}
