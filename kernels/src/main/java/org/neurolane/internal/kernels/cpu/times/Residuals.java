package org.neurolane.internal.kernels.cpu.times;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import org.neurolane.internal.kernels.Panels;

/**
 * The residuals R of training examples about their classes' means, scaled by a diagonal D, and the systems
 *
 * <pre>(RᵀR + λ D⁻²) w = b</pre>
 *
 * whose w applies to the stored features. Methods return a bit for each time that rounding may have spoiled.
 */
abstract sealed class Residuals permits AmongFeatures, AmongExamples {
    final Block block;
    final ClassMeans means;
    final float[] factors;
    final float[] zeros;
    final float[] ones;

    /** [16] each: the trace and squared norm of D RᵀR D, and the sum of the residuals' lengths to the fourth power. */
    final double[] traces = new double[PANEL];

    final double[] norms = new double[PANEL];
    final double[] fourthPowers = new double[PANEL];

    Residuals(Block block, ClassMeans means, float[] factors) {
        this.block = block;
        this.means = means;
        this.factors = factors;
        zeros = block.newRow();
        ones = block.newRow();
        Arrays.fill(ones, 1);
    }

    /** Forms the Gram matrix of the examples that were measured last. */
    abstract int form();

    /** Fills in the traces, and for Ledoit and Wolf's shrinkage the norms and fourth powers. */
    abstract void measure(boolean ledoitWolf);

    /** Overwrites each row b of [rows][features] with its w, for the [16] λ. Once for each {@link #form}. */
    abstract int solve(float[] penalties, Panels sides, int rows);

    /** Writes the w for b = Rᵀy, given y as [examples]. Once for each {@link #form}. */
    abstract int regress(float[] penalties, float[] targets, Panels weights);

    /** Multiplies [rows][features] by a number for each time. */
    final void multiply(Panels x, int rows, float[] numbers) {
        for (int row = 0; row < rows; row++) {
            Panels own = x.from(row, 0);
            block.products().multiply(1, block.features(), 1, Panels.row(numbers, 0), own.transposed(), own);
        }
    }
}
