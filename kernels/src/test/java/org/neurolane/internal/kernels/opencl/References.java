package org.neurolane.internal.kernels.opencl;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.RandomMatrices;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.FoldModels;
import org.neurolane.internal.kernels.decoding.Solver;
import org.neurolane.internal.kernels.decoding.Strips;

/** Answers that share no code with any backend. */
public final class References {
    /** Every backend is asked the same problems, and LIBSVM takes longer than any of them. */
    private static final Map<List<Object>, double[]> SOLVED = new ConcurrentHashMap<>();

    private References() {}

    public static double[] decisions(Fits fits, int row, Matrix x) {
        return IntStream.range(0, x.rows())
                .mapToDouble(trial -> fits.intercepts()[row]
                        + IntStream.range(0, x.columns())
                                .mapToDouble(i -> (double) fits.weights().get(row, i) * x.get(trial, i))
                                .sum())
                .toArray();
    }

    /** LIBSVM's decision values on the training trials. */
    public static double[] libsvm(Matrix x, BoxSteps.Box box, Solver.Margin margin) {
        List<Object> key = List.of(
                FloatBuffer.wrap(x.data()),
                x.rows(),
                FloatBuffer.wrap(box.targets()),
                box.epsilon(),
                margin.loss(),
                margin.cost());
        return SOLVED.computeIfAbsent(key, _ -> solve(x, box, margin));
    }

    private static double[] solve(Matrix x, BoxSteps.Box box, Solver.Margin margin) {
        var problem = new svm_problem();
        problem.l = x.rows();
        problem.y = IntStream.range(0, x.rows())
                .mapToDouble(trial -> box.targets()[trial])
                .toArray();
        problem.x = new svm_node[x.rows()][x.columns()];
        for (int i = 0; i < x.rows() * x.columns(); i++) {
            var node = new svm_node();
            node.index = i % x.columns();
            node.value = x.get(i / x.columns(), node.index);
            problem.x[i / x.columns()][node.index] = node;
        }
        var parameter = new svm_parameter();
        boolean hinge = margin.loss() == Solver.Loss.HINGE;
        parameter.svm_type = hinge ? svm_parameter.C_SVC : svm_parameter.EPSILON_SVR;
        parameter.kernel_type = svm_parameter.LINEAR;
        parameter.C = margin.cost();
        parameter.p = box.epsilon();
        parameter.eps = 1e-5;
        parameter.cache_size = 10;
        svm.svm_set_print_string_function(_ -> {});
        svm_model model = svm.svm_train(problem, parameter);
        return Arrays.stream(problem.x)
                .mapToDouble(trial -> {
                    double[] value = new double[1];
                    svm.svm_predict_values(model, trial, value);
                    return hinge ? value[0] * model.label[0] : value[0];
                })
                .toArray();
    }

    /** [trial][class]: the discriminants of LDA with Ledoit-Wolf shrinkage, from the covariance itself. */
    static DMatrixRMaj lda(Matrix data, int[] labels, int classes) {
        DMatrixRMaj x = RandomMatrices.doubles(data);
        int n = x.numRows;
        int p = x.numCols;
        double[] counts = new double[classes];
        Arrays.stream(labels).forEach(label -> counts[label]++);
        var means = new DMatrixRMaj(p, classes);
        for (int i = 0; i < n * p; i++) {
            means.add(i % p, labels[i / p], x.data[i] / counts[labels[i / p]]);
        }
        DMatrixRMaj residuals = x.copy();
        double[] lengths = new double[n];
        for (int i = 0; i < n * p; i++) {
            residuals.data[i] -= means.get(i % p, labels[i / p]);
            lengths[i / p] += residuals.data[i] * residuals.data[i];
        }
        DMatrixRMaj covariance = CommonOps_DDRM.multTransA(1.0 / n, residuals, residuals, null);
        double level = CommonOps_DDRM.trace(covariance) / p;
        double norm = Math.pow(NormOps_DDRM.normF(covariance), 2);
        double noise = (Arrays.stream(lengths).map(length -> length * length).sum() / n - norm) / n;
        double shrinkage = Math.min(1, noise / (norm - p * level * level));
        CommonOps_DDRM.add(1 - shrinkage, covariance, shrinkage * level, CommonOps_DDRM.identity(p), covariance);
        var weights = new DMatrixRMaj(p, classes);
        CommonOps_DDRM.solve(covariance, means, weights);
        DMatrixRMaj reaches = CommonOps_DDRM.multTransA(means, weights, null);
        DMatrixRMaj scores = CommonOps_DDRM.mult(x, weights, null);
        for (int i = 0; i < n * classes; i++) {
            scores.data[i] += Math.log(counts[i % classes] / n) - reaches.get(i % classes, i % classes) / 2;
        }
        return scores;
    }

    /** The AUC of a model with one output, pair by pair. */
    static double auc(FoldModels fold, int model, Strips test, int time) {
        float[] strip = test.strip(time / Matrix.PANEL);
        double[] values = Arrays.stream(fold.trials())
                .mapToDouble(trial -> IntStream.range(0, test.features())
                        .mapToDouble(i -> fold.fits().weights().get(model, i)
                                * strip[test.offset(trial) + i * Matrix.PANEL + time % Matrix.PANEL])
                        .sum())
                .toArray();
        double[] labels = fold.truths().get(model % fold.truths().size()).targets();
        int n = values.length;
        return IntStream.range(0, n * n)
                .filter(pair -> labels[pair / n] > labels[pair % n])
                .mapToDouble(pair -> (1 + Math.signum(values[pair / n] - values[pair % n])) / 2)
                .average()
                .orElseThrow();
    }
}
