package org.neurolane.internal.engine.preprocess;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Gram;

/** The shrinkage of a covariance towards a multiple of the identity, by Ledoit and Wolf (2004). */
public final class LedoitWolf {
    private LedoitWolf() {}

    /** From centred examples, and the upper part of either of their two Gram matrices. */
    public static double shrinkage(Primitives primitives, Matrix residuals, Matrix gram) {
        int n = residuals.rows();
        double level = Gram.trace(gram) / n / residuals.columns();
        double norm = Gram.squaredNorm(primitives, gram) / n / n;
        double fourth = 0;
        for (int row = 0; row < n; row++) {
            double length = primitives.dot(residuals, row, residuals, row);
            fourth += length * length / n;
        }
        double spread = norm - residuals.columns() * level * level;
        return spread > 0 ? Math.clamp((fourth - norm) / n / spread, 0, 1) : 1;
    }
}
