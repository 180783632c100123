package org.neurolane.internal.bench.solvers;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.Arrays;

/**
 * LIBLINEAR for Java (Fan et al. 2008) with LIBSVM's losses, at its default tolerance. It penalises the intercept, so
 * its problem is not quite LIBSVM's.
 */
public final class LiblinearFits {
    static {
        Linear.disableDebugOutput();
    }

    private final Feature[][] nodes;

    public LiblinearFits(double[][] x) {
        nodes = new Feature[x.length][x[0].length + 1];
        for (int i = 0; i < x.length; i++) {
            double[] features = x[i];
            Arrays.setAll(nodes[i], j -> new FeatureNode(j + 1, j < features.length ? features[j] : 1));
        }
    }

    /** Of two classes, the larger label is the positive one. */
    public Hyperplane fit(double[] y, double cost, boolean regression) {
        var problem = new Problem();
        problem.l = y.length;
        problem.n = nodes[0].length;
        problem.bias = 1;
        problem.x = nodes;
        problem.y = y;
        SolverType type = regression ? SolverType.L2R_L1LOSS_SVR_DUAL : SolverType.L2R_L1LOSS_SVC_DUAL;
        Model model = Linear.train(problem, new Parameter(type, cost, 0.1));
        int sign = regression || model.getLabels()[0] > model.getLabels()[1] ? 1 : -1;
        double[] weights = Arrays.stream(model.getFeatureWeights())
                .map(weight -> sign * weight)
                .toArray();
        return new Hyperplane(Arrays.copyOf(weights, problem.n - 1), weights[problem.n - 1]);
    }
}
