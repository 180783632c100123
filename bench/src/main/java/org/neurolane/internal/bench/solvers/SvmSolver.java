package org.neurolane.internal.bench.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import libsvm.svm_node;
import libsvm.svm_parameter;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Solver;
import org.neurolane.internal.kernels.provider.Backends;

/** The ways to fit a linear SVM to every labelling of a problem, on one core. */
public enum SvmSolver {
    SIMD("Neurolane, SIMD"),
    SCALAR("Neurolane, scalar"),
    LIBSVM("LIBSVM"),
    LIBSVM_PRECOMPUTED("LIBSVM, shared kernel matrix"),
    LIBLINEAR("LIBLINEAR");

    private final String title;

    SvmSolver(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Whether it fits the labellings side by side, rather than one after another. */
    public boolean isBatched() {
        return this == SIMD || this == SCALAR;
    }

    public List<Hyperplane> fit(SvmProblem problem) {
        double[][] x = problem.x();
        return switch (this) {
            case SIMD -> batched(Backends.simd().orElseThrow(), problem);
            case SCALAR -> batched(Backends.scalar(), problem);
            case LIBSVM -> libsvm(problem, svm_parameter.LINEAR, LibsvmFits.nodes(x));
            case LIBSVM_PRECOMPUTED ->
                libsvm(problem, svm_parameter.PRECOMPUTED, LibsvmFits.precomputed(x, x, Hyperplane::dot));
            case LIBLINEAR -> {
                var fits = new LiblinearFits(x);
                yield Arrays.stream(problem.labellings())
                        .map(y -> fits.fit(y, problem.cost(), false))
                        .toList();
            }
        };
    }

    private static List<Hyperplane> libsvm(SvmProblem problem, int kernel, svm_node[][] nodes) {
        svm_parameter parameters = LibsvmFits.parameters(svm_parameter.C_SVC, kernel, problem.cost());
        return Arrays.stream(problem.labellings())
                .map(y -> LibsvmFits.hyperplane(LibsvmFits.train(nodes, y, parameters), problem.x()))
                .toList();
    }

    private static List<Hyperplane> batched(Backend backend, SvmProblem problem) {
        var x = new Matrix(problem.x().length, problem.x()[0].length);
        for (int trial = 0; trial < x.rows(); trial++) {
            for (int feature = 0; feature < x.columns(); feature++) {
                x.set(trial, feature, (float) problem.x()[trial][feature]);
            }
        }
        List<BoxSteps.Box> lanes =
                Arrays.stream(problem.labellings()).map(SvmSolver::box).toList();
        var solver = new Solver.Margin(Solver.Loss.HINGE, lanes, problem.cost(), true);
        Fits fits = backend.decoders().fit(1, _ -> new Problem(solver, x)).getFirst();
        return IntStream.range(0, fits.rows())
                .mapToObj(row -> hyperplane(fits, row))
                .toList();
    }

    private static Hyperplane hyperplane(Fits fits, int row) {
        var weights = new double[fits.weights().columns()];
        Arrays.setAll(weights, feature -> fits.weights().get(row, feature));
        return new Hyperplane(weights, fits.intercepts()[row]);
    }

    private static BoxSteps.Box box(double[] y) {
        int length = Matrix.padded(y.length);
        var box = new BoxSteps.Box(new float[length], new float[length], new float[length], new float[length], 0);
        for (int trial = 0; trial < y.length; trial++) {
            box.targets()[trial] = (float) y[trial];
            box.lower()[trial] = (float) Math.min(0, y[trial]);
            box.upper()[trial] = (float) Math.max(0, y[trial]);
            box.present()[trial] = 1;
        }
        return box;
    }
}
