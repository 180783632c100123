package org.neurolane.internal.engine.preprocess;

import java.util.Arrays;
import org.neurolane.internal.engine.algebra.Eigen;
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
        Eigen eigen = Eigen.of(gram);
        int count = count(eigen.values(), wanted);
        var axes = new Matrix(gram.rows(), count);
        for (int component = 0; component < count; component++) {
            double value = eigen.values()[component];
            double scale = !inSpan ? 1 : value > 0 ? 1 / Math.sqrt(value) : 0;
            for (int i = 0; i < gram.rows(); i++) {
                axes.set(i, component, (float) (eigen.vectors()[component][i] * scale));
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
