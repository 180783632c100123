package org.neurolane.internal.engine.preprocess;

import java.util.Arrays;
import org.neurolane.internal.engine.algebra.Spectrum;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Gram;
import org.neurolane.internal.kernels.decoding.Fits;

/**
 * Principal component analysis, without whitening.
 *
 * @param axes features × components
 */
public record Projection(Matrix axes) implements Mapping {
    /** Eigenvalues below this share of the largest are rounding. */
    private static final double RANK_TOLERANCE = 1e-6;

    /** From centred examples. It keeps no more components than their rank. */
    public static Projection fit(Primitives primitives, Matrix x, double wanted) {
        Matrix transpose = x.transposed();
        boolean inSpan = x.columns() > x.rows();
        Matrix gram = inSpan ? Gram.full(primitives, x, transpose) : Gram.full(primitives, transpose, x);
        var spectrum = new Spectrum(gram);
        double[] values = spectrum.values();
        int count = count(values, wanted);
        double[][] vectors = spectrum.vectors(count);
        // An eigenvector u of X Xᵀ gives the axis Xᵀu / √λ.
        double[] scales = Each.doubles(count, k -> !inSpan ? 1 : values[k] > 0 ? 1 / Math.sqrt(values[k]) : 0);
        var axes = new Matrix(gram.rows(), count);
        for (int i = 0; i < gram.rows(); i++) {
            for (int k = 0; k < count; k++) {
                axes.set(i, k, (float) (vectors[i][k] * scales[k]));
            }
        }
        return new Projection(inSpan ? primitives.multiply(transpose, axes) : axes);
    }

    private static int count(double[] values, double wanted) {
        double total = Arrays.stream(values).sum();
        double kept = values[0];
        int count = 1;
        while (count < values.length
                && values[count] > RANK_TOLERANCE * values[0]
                && (wanted < 1 ? kept < wanted * total : count < wanted)) {
            kept += values[count++];
        }
        return count;
    }

    @Override
    public Matrix apply(Primitives primitives, Matrix x) {
        return primitives.multiply(x, axes);
    }

    @Override
    public Fits pullBack(Primitives primitives, Fits fits) {
        return new Fits(primitives.multiply(fits.weights(), axes.transposed()), fits.intercepts(), fits.outcomes());
    }
}
