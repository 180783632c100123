package org.neurolane.internal.bench.solvers;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/** LIBSVM for Java (Chang and Lin 2011) on dense arrays, called with no code of the engine in between. */
public final class LibsvmFits {
    static {
        svm.svm_set_print_string_function(_ -> {});
    }

    private LibsvmFits() {}

    /** LIBSVM's defaults. Its cache holds the whole kernel matrix of up to 5,000 trials. */
    public static svm_parameter parameters(int type, int kernel, double cost) {
        var parameters = new svm_parameter();
        parameters.svm_type = type;
        parameters.kernel_type = kernel;
        parameters.C = cost;
        parameters.p = 0.1;
        parameters.eps = 1e-3;
        parameters.cache_size = 100;
        parameters.shrinking = 1;
        return parameters;
    }

    public static svm_node[][] nodes(double[][] x) {
        var nodes = new svm_node[x.length][x[0].length];
        for (int i = 0; i < x.length; i++) {
            double[] features = x[i];
            Arrays.setAll(nodes[i], j -> node(j + 1, features[j]));
        }
        return nodes;
    }

    /** Each row of x against the training trials. Made once, it serves every labelling. */
    public static svm_node[][] precomputed(
            double[][] x, double[][] training, ToDoubleBiFunction<double[], double[]> kernel) {
        var nodes = new svm_node[x.length][training.length + 1];
        for (int i = 0; i < x.length; i++) {
            nodes[i][0] = node(0, i + 1);
            for (int j = 0; j < training.length; j++) {
                nodes[i][j + 1] = node(j + 1, kernel.applyAsDouble(x[i], training[j]));
            }
        }
        return nodes;
    }

    private static svm_node node(int index, double value) {
        var node = new svm_node();
        node.index = index;
        node.value = value;
        return node;
    }

    public static svm_model train(svm_node[][] x, double[] y, svm_parameter parameters) {
        var problem = new svm_problem();
        problem.l = y.length;
        problem.x = x;
        problem.y = y;
        return svm.svm_train(problem, parameters);
    }

    /** The weights of a linear model of the labels ±1. */
    static Hyperplane hyperplane(svm_model model, double[][] x) {
        var weights = new double[x[0].length];
        for (int i = 0; i < model.l; i++) {
            double dual = model.label[0] * model.sv_coef[0][i];
            double[] vector = x[model.sv_indices[i] - 1];
            Arrays.setAll(weights, j -> weights[j] + dual * vector[j]);
        }
        return new Hyperplane(weights, -model.label[0] * model.rho[0]);
    }
}
