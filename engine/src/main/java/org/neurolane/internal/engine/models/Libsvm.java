package org.neurolane.internal.engine.models;

import java.util.Arrays;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Gram;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Solver;

/** Solves a problem's lanes one by one with LIBSVM itself (Chang and Lin 2011), on the problem's kernel matrix. */
final class Libsvm {
    static {
        svm.svm_set_print_string_function(_ -> {});
    }

    private Libsvm() {}

    static Fits solve(Primitives primitives, Problem problem, double nu) {
        var margin = (Solver.Margin) problem.solver();
        Fits fits = Fits.empty(margin.lanes().size(), problem.data().columns());
        svm_node[][] kernel = kernel(primitives, problem);
        for (int lane = 0; lane < fits.rows(); lane++) {
            solve(primitives, problem, kernel, lane, nu, fits);
        }
        return fits;
    }

    /** Overwrites one row of the fits. */
    static void solveLane(Primitives primitives, Problem problem, int lane, double nu, Fits fits) {
        solve(primitives, problem, kernel(primitives, problem), lane, nu, fits);
    }

    /** LIBSVM's layout for a precomputed kernel: each row starts with its own number, counted from 1. */
    private static svm_node[][] kernel(Primitives primitives, Problem problem) {
        Matrix data = problem.data();
        Matrix kernel = problem.isKernel() ? data : Gram.full(primitives, data, data.transposed());
        var rows = new svm_node[kernel.rows()][kernel.rows() + 1];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= rows.length; j++) {
                rows[i][j] = new svm_node();
                rows[i][j].index = j;
                rows[i][j].value = j == 0 ? i + 1 : kernel.get(i, j - 1);
            }
        }
        return rows;
    }

    private static void solve(
            Primitives primitives, Problem problem, svm_node[][] kernel, int lane, double nu, Fits fits) {
        var margin = (Solver.Margin) problem.solver();
        BoxSteps.Box box = margin.lanes().get(lane);
        int[] examples = Each.where(kernel.length, i -> box.lower()[i] < box.upper()[i]);
        var data = new svm_problem();
        data.l = examples.length;
        data.x = Arrays.stream(examples).mapToObj(i -> kernel[i]).toArray(svm_node[][]::new);
        data.y = Each.doubles(examples.length, i -> box.targets()[examples[i]]);

        var duals = new Matrix(1, kernel.length);
        if (Arrays.stream(data.y).distinct().count() < 2) {
            fits.intercepts()[lane] = data.l == 0 ? 0 : (float) data.y[0];
        } else {
            svm_parameter parameters = parameters(margin, box, examples, nu);
            if (svm.svm_check_parameter(data, parameters) != null) {
                throw new InputProblem(
                        "--nu=%s is more than these classes allow, which is twice the smaller one's share.",
                        "Lower it, or use --balance.", nu);
            }
            svm_model model = svm.svm_train(data, parameters);
            int sign = model.label == null || model.label[0] > 0 ? 1 : -1;
            for (int i = 0; i < model.l; i++) {
                duals.set(0, examples[model.sv_indices[i] - 1], (float) (sign * model.sv_coef[0][i]));
            }
            fits.intercepts()[lane] = (float) (-sign * model.rho[0]);
        }
        fits.weights().copyRow(lane, problem.isKernel() ? duals : primitives.multiply(duals, problem.data()), 0);
        fits.outcomes()[lane] = Fits.Outcome.SOLVED;
    }

    private static svm_parameter parameters(Solver.Margin margin, BoxSteps.Box box, int[] examples, double nu) {
        var parameters = new svm_parameter();
        boolean regression = margin.loss() == Solver.Loss.EPSILON_INSENSITIVE;
        if (Double.isNaN(nu)) {
            parameters.svm_type = regression ? svm_parameter.EPSILON_SVR : svm_parameter.C_SVC;
        } else {
            parameters.svm_type = regression ? svm_parameter.NU_SVR : svm_parameter.NU_SVC;
            parameters.nu = nu;
        }
        parameters.kernel_type = svm_parameter.PRECOMPUTED;
        parameters.C = margin.cost();
        parameters.p = box.epsilon();
        parameters.eps = 1e-3;
        parameters.cache_size = 40;
        parameters.shrinking = 1;
        parameters.nr_weight = regression ? 0 : 2;
        parameters.weight_label = new int[] {1, -1};
        parameters.weight = new double[] {
            Arrays.stream(examples).mapToDouble(i -> box.upper()[i]).max().orElseThrow(),
            Arrays.stream(examples).mapToDouble(i -> -box.lower()[i]).max().orElseThrow()
        };
        return parameters;
    }
}
