package org.neurolane.internal.kernels.cpu.algebra;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * The shrinkage s that takes a covariance S to (1 − s) S + s μ I, by Ledoit and Wolf (2004). For n residuals r of p
 * features, with μ = tr S / p:
 *
 * <pre>s = (mean ‖r‖⁴ − ‖S‖²) / (n (‖S‖² − p μ²)), held between 0 and 1</pre>
 */
public final class LedoitWolf {
    private LedoitWolf() {}

    /** From the moments, which the batched solvers find without forming S: μ, ‖S‖² and mean ‖r‖⁴. */
    public static double shrinkage(int n, int p, double meanVariance, double squaredNorm, double meanFourthPower) {
        double spread = squaredNorm - p * meanVariance * meanVariance;
        return spread > 0 ? Math.clamp((meanFourthPower - squaredNorm) / n / spread, 0, 1) : 1;
    }

    /** From residuals [n, p], and the upper part of either of their two Gram matrices. */
    public static double shrinkage(Primitives primitives, Matrix residuals, Matrix gram) {
        int n = residuals.rows();
        int p = residuals.columns();
        double fourth = 0;
        for (int row = 0; row < n; row++) {
            double length = primitives.dot(residuals, row, residuals, row);
            fourth += length * length / n;
        }
        return shrinkage(n, p, Gram.trace(gram) / n / p, Gram.squaredNorm(primitives, gram) / n / n, fourth);
    }
}
