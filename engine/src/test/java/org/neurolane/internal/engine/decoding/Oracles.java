package org.neurolane.internal.engine.decoding;

import static org.ejml.simple.SimpleMatrix.identity;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.ejml.simple.SimpleMatrix;

/** Textbook models in double precision, and LIBSVM, each fitted from scratch. */
final class Oracles {
    private Oracles() {}

    /** Fits [trial][feature] and labels. The model gives one decision value, or with several classes a score each. */
    interface Oracle {
        UnaryOperator<double[]> fit(double[][] x, double[] y);
    }

    /** With NaN, the Ledoit-Wolf shrinkage of the pooled residuals. */
    static Oracle lda(double shrinkage, boolean diagonal) {
        return (rows, y) -> {
            var x = new SimpleMatrix(rows);
            int n = rows.length;
            int classes = (int) Arrays.stream(y).max().orElseThrow() + 1;
            var members = new SimpleMatrix(n, classes);
            IntStream.range(0, n).forEach(i -> members.set(i, (int) y[i], 1));
            SimpleMatrix counts = members.transpose().mult(members);
            SimpleMatrix means = counts.solve(members.transpose().mult(x));
            SimpleMatrix residuals = x.minus(members.mult(means));
            SimpleMatrix within = residuals.transpose().mult(residuals).divide(n);
            SimpleMatrix target = identity(x.getNumCols()).scale(within.trace() / x.getNumCols());
            double noise = IntStream.range(0, n)
                    .mapToDouble(i -> Math.pow(
                            residuals
                                            .getRow(i)
                                            .transpose()
                                            .mult(residuals.getRow(i))
                                            .minus(within)
                                            .normF()
                                    / n,
                            2))
                    .sum();
            double s = Double.isNaN(shrinkage)
                    ? Math.min(1, noise / Math.pow(within.minus(target).normF(), 2))
                    : shrinkage;
            SimpleMatrix weights = (diagonal
                            ? within.diag().diag()
                            : within.scale(1 - s).plus(target.scale(s)))
                    .solve(means.transpose());
            return trial -> {
                double[] scores = IntStream.range(0, classes)
                        .mapToDouble(c -> new SimpleMatrix(trial)
                                        .minus(means.getRow(c).transpose().divide(2))
                                        .dot(weights.getColumn(c))
                                + Math.log(counts.get(c, c) / n))
                        .toArray();
                return classes == 2 ? new double[] {scores[1] - scores[0]} : scores;
            };
        };
    }

    /** A loss's slope and curvature at a decision value. */
    interface Loss {
        double[] at(double y, double f);
    }

    /** Minimises ½ ‖w‖² + Σ loss by Newton's method. */
    static Oracle newton(Loss loss, boolean intercept) {
        return (rows, y) -> {
            int p = rows[0].length;
            SimpleMatrix x =
                    new SimpleMatrix(rows).concatColumns(SimpleMatrix.filled(rows.length, 1, intercept ? 1 : 0));
            SimpleMatrix penalty = identity(p + 1);
            penalty.set(p, p, intercept ? 0 : 1);
            var w = new SimpleMatrix(p + 1, 1);
            for (int step = 0; step < 25; step++) {
                SimpleMatrix f = x.mult(w);
                var terms = new SimpleMatrix(IntStream.range(0, y.length)
                        .mapToObj(i -> loss.at(y[i], f.get(i)))
                        .toArray(double[][]::new));
                SimpleMatrix curvature = penalty.plus(
                        x.transpose().mult(terms.getColumn(1).diag()).mult(x));
                w = w.minus(curvature.solve(penalty.mult(w).plus(x.transpose().mult(terms.getColumn(0)))));
            }
            SimpleMatrix weights = w;
            return trial -> new double[] {new SimpleMatrix(trial).dot(weights.rows(0, p)) + weights.get(p)};
        };
    }

    /** LIBSVM with its own kernels and a tight tolerance; a linear C-SVC unless changed. */
    static Oracle libsvm(Consumer<svm_parameter> change) {
        return (x, y) -> {
            var parameters = new svm_parameter();
            parameters.C = 1;
            parameters.eps = 1e-6;
            parameters.cache_size = 10;
            parameters.gamma = 1.0 / x[0].length;
            change.accept(parameters);
            var problem = new svm_problem();
            problem.l = y.length;
            problem.y = y;
            problem.x = Arrays.stream(x).map(Oracles::nodes).toArray(svm_node[][]::new);
            svm.svm_set_print_string_function(_ -> {});
            svm_model model = svm.svm_train(problem, parameters);
            return trial -> decide(model, trial);
        };
    }

    /** With several classes, each one's summed margin. */
    private static double[] decide(svm_model model, double[] trial) {
        int classes = model.nr_class;
        double[] pairs = new double[classes * (classes - 1) / 2];
        svm.svm_predict_values(model, nodes(trial), pairs);
        if (model.label == null) {
            return pairs;
        }
        double[] sums = new double[classes];
        for (int i = 0, pair = 0; i < classes; i++) {
            for (int j = i + 1; j < classes; j++, pair++) {
                sums[model.label[i]] += pairs[pair];
                sums[model.label[j]] -= pairs[pair];
            }
        }
        return classes == 2 ? new double[] {sums[1]} : sums;
    }

    private static svm_node[] nodes(double[] trial) {
        return IntStream.range(0, trial.length)
                .mapToObj(feature -> {
                    var node = new svm_node();
                    node.index = feature + 1;
                    node.value = trial[feature];
                    return node;
                })
                .toArray(svm_node[]::new);
    }
}
