package org.neurolane.internal.kernels.provider;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Panels;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.backend.Backend;

/**
 * Vector code is a hundred times slower until C2 has compiled it. Calling it on tiny operands, while the flags are
 * parsed and the files are read, gets it compiled before real work would crawl through it.
 */
public final class WarmUp {
    /** Past the launcher's thresholds for compilation. */
    private static final int CALLS = 200;

    /** C2 tunes a loop to the lengths that it has seen. Measured: after products of depth 2, real ones are a fifth slower. */
    private static final int DEPTH = 12;

    private WarmUp() {}

    /** Returns at once. With {@code margins} it takes the steps of the support-vector solver, and otherwise LDA's. */
    public static void start(boolean margins) {
        Thread.ofPlatform().daemon().name("neurolane-warm-up").start(() -> run(Backends.cpu(), margins));
    }

    /** In the order in which a run needs them. */
    private static void run(Backend backend, boolean margins) {
        Primitives primitives = backend.host();
        var a = new Matrix(8, DEPTH + 1);
        var b = new Matrix(DEPTH + 1, 5 * PANEL);
        var c = new Matrix(a.rows(), b.columns());
        float[] row = new float[2 * PANEL];
        for (int call = 0; call < CALLS; call++) {
            primitives.addMoments(row, 0, row, row, row);
            primitives.standardise(row, 0, row, row, row, 0);
            primitives.combine(1, row, 0, 1, row, 0, row.length);
            primitives.dot(row, 0, row, 0, call % 3 * PANEL);
        }
        for (int call = 0; call < CALLS; call++) {
            primitives.multiply(
                    6 + call % 3,
                    (4 + call % 2) * PANEL,
                    DEPTH + call % 2,
                    a.data(),
                    0,
                    a.stride(),
                    b.data(),
                    0,
                    b.stride(),
                    c.data(),
                    0,
                    c.stride(),
                    call % 4 == 0);
        }
        if (margins) {
            runMargins(primitives, new float[6 * PANEL]);
        } else {
            runLda(backend, row);
        }
        float[] counts = new float[PANEL];
        for (int call = 0; call < CALLS; call++) {
            primitives.countWins(row, 0, new int[1 + call % 6], new int[2], counts);
            primitives.countAbove(row, 0, new int[call % 3], 0, counts);
        }
    }

    private static void runMargins(Primitives primitives, float[] row) {
        BoxSteps steps = primitives.boxSteps();
        float[] ones = Matrix.filled(row.length, 1);
        var box = new BoxSteps.Box(row, row, row, row, 0);
        var sums = new BoxSteps.Sums();
        for (int call = 0; call < CALLS; call++) {
            steps.step(box, 1, row, 0, row, row, 0);
            steps.measureDual(box, 1, row, row, 0, sums);
            steps.measureGap(box, 1, row, 0, row, row, 0, 0, row, 0, sums);
        }
        for (int call = 0; call < CALLS; call++) {
            primitives.addProducts(1, row, 0, row, 0, row);
            steps.furthestOutside(new float[row.length], call % 2 == 0 ? ones : row, ones, ones);
        }
    }

    private static void runLda(Backend backend, float[] row) {
        Panels square = Panels.of(DEPTH, DEPTH);
        for (int call = 0; call < CALLS; call++) {
            backend.panels()
                    .multiply(1 + call % 3, 1 + call % 5, call % 3 == 0 ? call % 4 : DEPTH, square, square, square);
            backend.panels().squaredLength(row, 0, row, row, 2, row);
            backend.host().addProducts(1, row, 0, row, 0, row);
        }
    }
}
