package org.neurolane.internal.kernels.cpu.solvers;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.RidgeSystem;
import org.neurolane.internal.kernels.decoding.Contrasts;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * Each lane's within-class covariance S = XᵀX / n − BᵀB, known through a few products and never formed.
 */
final class WithinClass {
    private final Primitives primitives;
    private final Contrasts lanes;
    private final Matrix between;
    private final Matrix projections;
    private final float[] trialNorms;
    private final int trials;
    private final Scatter.Total total;

    WithinClass(Primitives primitives, Solver.Lda lda, Matrix x, RidgeSystem system, Matrix between) {
        this.primitives = primitives;
        lanes = lda.lanes();
        this.between = between;
        trials = x.rows();
        projections = primitives.multiply(between, system.transpose());
        total = Scatter.Total.of(lda, x, system);
        trialNorms = new float[projections.stride()];
        for (int trial = 0; trial < trials; trial++) {
            trialNorms[trial] = primitives.dot(x, trial, x, trial);
        }
    }

    Scatter of(int lane) {
        int rank = lanes.classes() - 1;
        Matrix contrasts = lanes.rows();
        int stride = contrasts.stride();
        float[] residualNorms = trialNorms.clone();
        double trace = total.trace();
        double norm = total.norm();
        for (int j = lane * rank; j < (lane + 1) * rank; j++) {
            primitives.addProducts(
                    -2f * trials, contrasts.data(), j * stride, projections.data(), j * stride, residualNorms);
            norm -= 2.0 * primitives.dot(projections, j, projections, j) / trials;
            for (int k = j; k < (lane + 1) * rank; k++) {
                double overlap = primitives.dot(between, j, between, k);
                int copies = j == k ? 1 : 2;
                trace -= j == k ? overlap : 0;
                norm += copies * overlap * overlap;
                primitives.addProducts(
                        (float) (copies * overlap * trials * trials),
                        contrasts.data(),
                        j * stride,
                        contrasts.data(),
                        k * stride,
                        residualNorms);
            }
        }
        return total.within(trace, norm, primitives.dot(residualNorms, 0, residualNorms, 0, stride));
    }
}
