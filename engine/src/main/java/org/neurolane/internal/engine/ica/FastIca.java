package org.neurolane.internal.engine.ica;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.neurolane.internal.engine.algebra.Eigen;
import org.neurolane.internal.kernels.signals.IcaSession;

/** Complex FastICA with a real rotation and symmetric decorrelation (Bingham and Hyvärinen 2000). */
public final class FastIca {
    private static final double TOLERANCE = 1e-7;

    private FastIca() {}

    /**
     * Where one start ended.
     *
     * @param objectives each row's
     */
    record Solution(DMatrixRMaj rotation, double[] objectives, int iterations, boolean converged) {
        double objective() {
            return Arrays.stream(objectives).sum();
        }
    }

    static Solution solve(IcaSession session, int components, int maxIterations, SplittableRandom random) {
        double[] rotation = decorrelate(
                DoubleStream.generate(random::nextGaussian)
                        .limit((long) components * components)
                        .toArray(),
                components);
        // The last iteration is always the host's, whose rotation is orthogonal in double precision.
        IcaSession.Approach near = session.approach(rotation, maxIterations - 1, TOLERANCE);
        rotation = near.rotation();
        int iterations = near.iterations();
        double change = 1;
        while (change >= TOLERANCE && iterations < maxIterations) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The analysis was interrupted.");
            }
            double[] next = iterate(session, rotation, components);
            change = change(rotation, next, components);
            rotation = next;
            iterations++;
        }
        return new Solution(
                DMatrixRMaj.wrap(components, components, rotation),
                session.objective(rotation),
                iterations,
                change < TOLERANCE);
    }

    /** One whole iteration. */
    public static double[] iterate(IcaSession session, double[] rotation, int components) {
        return decorrelate(session.step(rotation), components);
    }

    /** One minus the mean cosine between old and new rows, whose signs mean nothing. */
    private static double change(double[] before, double[] after, int components) {
        double sum = 0;
        for (int row = 0; row < components; row++) {
            double cosine = 0;
            for (int i = row * components; i < (row + 1) * components; i++) {
                cosine += before[i] * after[i];
            }
            sum += Math.abs(cosine);
        }
        return 1 - sum / components;
    }

    /** (W Wᵀ)^(−1/2) W: the nearest orthogonal matrix. */
    private static double[] decorrelate(double[] rows, int components) {
        DMatrixRMaj w = DMatrixRMaj.wrap(components, components, rows);
        Eigen eigen = Eigen.of(CommonOps_DDRM.multTransB(w, w, null));
        var root = new DMatrixRMaj(eigen.vectors());
        double floor = 1e-15 * eigen.values()[0];
        CommonOps_DDRM.multRows(
                Arrays.stream(eigen.values())
                        .map(value -> 1 / Math.sqrt(Math.sqrt(Math.max(value, floor))))
                        .toArray(),
                root);
        return CommonOps_DDRM.multTransA(root, CommonOps_DDRM.mult(root, w, null), null).data;
    }
}
