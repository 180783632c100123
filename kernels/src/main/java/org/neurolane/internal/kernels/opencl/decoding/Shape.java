package org.neurolane.internal.kernels.opencl.decoding;

import org.jspecify.annotations.Nullable;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.cpu.algebra.RidgeSystem;
import org.neurolane.internal.kernels.cpu.solvers.MarginProblem;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * What problems must share to be solved in one batch, and the room that each needs.
 *
 * @param part the model, as a result's {@code backend} names it
 * @param rows the rows that the lanes fill
 * @param amongTrials whether the linear system has the size of the trials, and not that of the features
 * @param labels LDA's contrasts, which a batch uploads once
 */
record Shape(
        String part,
        boolean hasKernel,
        int trials,
        int features,
        int rows,
        boolean amongTrials,
        @Nullable Matrix labels) {
    static Shape of(Problem problem) {
        Matrix x = problem.data();
        return switch (problem.solver()) {
            case Solver.Lda lda when lda.diagonal() -> onHost("diagonal-lda");
            case Solver.Lda lda ->
                new Shape(
                        "lda",
                        true,
                        x.rows(),
                        x.columns(),
                        lda.lanes().rows().rows(),
                        RidgeSystem.worksInSpan(x),
                        lda.lanes().rows());
            case Solver.Ridge _ -> onHost("ridge");
            case Solver.Margin margin ->
                switch (margin.loss()) {
                    case HINGE -> ofMargin("svm", problem, margin);
                    case EPSILON_INSENSITIVE -> ofMargin("svr", problem, margin);
                    case SQUARED_HINGE -> onHost("squared-hinge");
                    case LOGISTIC -> onHost("logistic");
                };
        };
    }

    private static Shape ofMargin(String part, Problem problem, Solver.Margin margin) {
        Matrix x = problem.data();
        return new Shape(
                part,
                margin.intercept(),
                x.rows(),
                x.columns(),
                margin.lanes().size(),
                MarginProblem.isAmongTrials(problem),
                null);
    }

    private static Shape onHost(String part) {
        return new Shape(part, false, 0, 0, 0, false, null);
    }

    private long size() {
        return Matrix.padded(amongTrials ? trials : features);
    }

    /** The data on the device: ADMM among trials has only their kernel matrix there. */
    private long data() {
        return trials * (labels == null ? size() : Matrix.padded(features));
    }

    private long laneRows() {
        return (long) rows * Matrix.padded(labels == null ? trials : Math.max(trials, features));
    }

    long hostFloats() {
        return 2L * trials * features + 3 * size() * size();
    }

    /** An upper bound. */
    long deviceFloats() {
        return (labels == null ? 3 * data() : data() + 2 * size() * size()) + 12 * laneRows();
    }

    long largestBuffer() {
        return labels == null
                ? Math.max(2 * data(), 3 * laneRows())
                : Math.max(Math.max(data(), size() * size()), laneRows());
    }
}
