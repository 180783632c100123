package org.neurolane.internal.bench.race;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import org.neurolane.internal.bench.solvers.Hyperplane;
import org.neurolane.internal.bench.solvers.LiblinearFits;
import org.neurolane.internal.bench.solvers.LibsvmFits;

/** LIBSVM and LIBLINEAR as peers. */
final class MarginPeers {
    private MarginPeers() {}

    static List<Peer> of(Workload workload) {
        var plain = new JavaPeer("LIBSVM", MarginPeers::libsvm);
        var shared = new JavaPeer("LIBSVM, shared kernel matrix", MarginPeers::sharedKernel);
        // LIBLINEAR has no kernels, and sets each of several classes against the rest, which is another model.
        return workload == Workload.SVM || workload == Workload.SVR
                ? List.of(plain, shared, new JavaPeer("LIBLINEAR", MarginPeers::liblinear))
                : List.of(plain, shared);
    }

    private static Function<double[], double[][]> libsvm(JavaPeer.Fold fold) {
        int kernel = fold.study().workload() == Workload.RBF ? svm_parameter.RBF : svm_parameter.LINEAR;
        return fitter(fold, kernel, LibsvmFits.nodes(fold.trainingX()), LibsvmFits.nodes(fold.testX()));
    }

    private static Function<double[], double[][]> sharedKernel(JavaPeer.Fold fold) {
        ToDoubleBiFunction<double[], double[]> kernel =
                fold.study().workload() == Workload.RBF ? MarginPeers::rbf : Hyperplane::dot;
        return fitter(
                fold,
                svm_parameter.PRECOMPUTED,
                LibsvmFits.precomputed(fold.trainingX(), fold.trainingX(), kernel),
                LibsvmFits.precomputed(fold.testX(), fold.trainingX(), kernel));
    }

    private static double rbf(double[] a, double[] b) {
        double distance = 0;
        for (int i = 0; i < a.length; i++) {
            distance += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.exp(-distance / a.length);
    }

    private static Function<double[], double[][]> fitter(
            JavaPeer.Fold fold, int kernel, svm_node[][] training, svm_node[][] test) {
        Workload workload = fold.study().workload();
        int type = workload == Workload.SVR ? svm_parameter.EPSILON_SVR : svm_parameter.C_SVC;
        svm_parameter parameters = LibsvmFits.parameters(type, kernel, workload.cost());
        parameters.gamma = 1.0 / workload.channels();
        return y -> {
            svm_model model = LibsvmFits.train(training, y, parameters);
            return new double[][] {
                Arrays.stream(test).mapToDouble(trial -> output(model, trial)).toArray()
            };
        };
    }

    private static double output(svm_model model, svm_node[] trial) {
        var decisions = new double[3];
        double predicted = svm.svm_predict_values(model, trial, decisions);
        if (model.label == null) {
            return predicted;
        }
        if (model.nr_class == 3) {
            return model.label[winner(decisions)];
        }
        return model.label[0] > model.label[1] ? decisions[0] : -decisions[0];
    }

    /** The vote of three classes. A tie goes to the largest summed margin, as in Neurolane, and not to the first class. */
    private static int winner(double[] decisions) {
        double[][] margins = {
            {decisions[0], decisions[1]}, {-decisions[0], decisions[2]}, {-decisions[1], -decisions[2]}
        };
        return Stream.of(0, 1, 2)
                .max(Comparator.<Integer, Boolean>comparing(c -> margins[c][0] > 0 && margins[c][1] > 0)
                        .thenComparingDouble(c -> margins[c][0] + margins[c][1]))
                .orElseThrow();
    }

    private static Function<double[], double[][]> liblinear(JavaPeer.Fold fold) {
        Workload workload = fold.study().workload();
        var fits = new LiblinearFits(fold.trainingX());
        return y -> {
            Hyperplane model = fits.fit(y, workload.cost(), workload == Workload.SVR);
            return new double[][] {
                Arrays.stream(fold.testX()).mapToDouble(model::decide).toArray()
            };
        };
    }
}
