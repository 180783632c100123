package org.neurolane.internal.bench.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import libsvm.svm_model;
import libsvm.svm_parameter;
import org.neurolane.internal.bench.data.ZScore;

/**
 * One training set and several labellings of it.
 *
 * @param x [trials][features], z-scored
 * @param labellings [labellings][trials] of ±1
 */
public record SvmProblem(double[][] x, double[][] labellings, double cost) {
    /** The true labels, then shuffles of them. Labels above 0 are the positive class. */
    public static SvmProblem of(double[][] features, double[] labels, int permutations, double cost) {
        var random = new Random(0);
        List<Double> signs = new ArrayList<>();
        Arrays.stream(labels).forEach(label -> signs.add(label > 0 ? 1.0 : -1.0));
        var labellings = new double[permutations + 1][];
        for (int i = 0; i < labellings.length; i++) {
            labellings[i] = signs.stream().mapToDouble(Double::doubleValue).toArray();
            Collections.shuffle(signs, random);
        }
        return new SvmProblem(ZScore.fit(features).apply(features), labellings, cost);
    }

    /** ½ ‖w‖² + C Σ hinge loss. */
    double primal(int labelling, Hyperplane model) {
        double loss = 0;
        for (int trial = 0; trial < x.length; trial++) {
            loss += Math.max(0, 1 - labellings[labelling][trial] * model.decide(x[trial]));
        }
        return Hyperplane.dot(model.weights(), model.weights()) / 2 + cost * loss;
    }

    /** The dual objective at a tight solution by LIBSVM. No model's primal objective is lower. */
    double lowerBound(int labelling) {
        svm_parameter parameters = LibsvmFits.parameters(svm_parameter.C_SVC, svm_parameter.PRECOMPUTED, cost);
        parameters.eps = 1e-6;
        svm_model model =
                LibsvmFits.train(LibsvmFits.precomputed(x, x, Hyperplane::dot), labellings[labelling], parameters);
        double[] weights = LibsvmFits.hyperplane(model, x).weights();
        return Arrays.stream(model.sv_coef[0]).map(Math::abs).sum() - Hyperplane.dot(weights, weights) / 2;
    }
}
