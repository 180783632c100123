package org.neurolane.internal.engine.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Minimises {@link MultinomialLoss} plus a penalty times the coefficients' L1 norm: the problem of Friedman, Hastie and
 * Tibshirani (2010). It takes proximal Newton steps (Lee, Sun and Saunders 2014) in all classes at once, on the
 * coefficients that are in use or want to be, and stops when the optimality conditions hold.
 */
public final class SparseMultinomial {
    /** The largest violation of the optimality conditions, as a share of the penalty. */
    static final double TOLERANCE = 1e-3;

    private static final int MAX_STEPS = 200;
    private static final int MAX_HALVINGS = 40;

    private final MultinomialLoss loss;
    private final double[][][] features;
    private final double[] ones;

    /** Features are [classes][features][samples]; classes may share theirs. */
    public SparseMultinomial(MultinomialLoss loss, double[][][] features) {
        this.loss = loss;
        this.features = features;
        this.ones = new double[loss.samples()];
        Arrays.fill(ones, 1);
    }

    /** Solves for each of the descending penalties, starting from the solution before. */
    public List<SparseModel> path(double[] penalties) {
        List<SparseModel> path = new ArrayList<>();
        SparseModel model = SparseModel.zero(loss.classes(), features[0].length);
        for (double penalty : penalties) {
            model = solve(penalty, model);
            path.add(model);
        }
        return path;
    }

    public SparseModel solve(double penalty, SparseModel start) {
        double[][] probabilities = new double[loss.classes()][loss.samples()];
        SparseModel model = start;
        double objective = objective(model, penalty, probabilities);
        for (int step = 0; step < MAX_STEPS; step++) {
            List<Term> terms = workingSet(model, loss.slopes(probabilities), penalty);
            double violation = terms.stream().mapToDouble(Term::violation).max().orElse(0);
            if (violation <= TOLERANCE * penalty) {
                return new SparseModel(model.coefficients(), model.intercepts(), true);
            }
            double[] target = new NewtonStep(terms, loss, probabilities, violation).solve(violation / 10);
            double before = objective;
            SparseModel from = model;
            for (int halving = 0; halving < MAX_HALVINGS && objective >= before; halving++) {
                model = moved(from, terms, target, Math.scalb(1.0, -halving));
                objective = objective(model, penalty, probabilities);
            }
        }
        return new SparseModel(model.coefficients(), model.intercepts(), false);
    }

    private double objective(SparseModel model, double penalty, double[][] probabilities) {
        return loss.evaluate(model.scores(features), probabilities) + penalty * model.norm();
    }

    /** The terms class by class, each class's intercept first. */
    private List<Term> workingSet(SparseModel model, double[][] slopes, double penalty) {
        List<Term> terms = new ArrayList<>();
        for (int k = 0; k < slopes.length; k++) {
            terms.add(new Term(k, Term.INTERCEPT, ones, model.intercepts()[k], Vectors.dot(ones, slopes[k]), 0));
            for (int j = 0; j < features[k].length; j++) {
                double value = model.coefficients()[k][j];
                double gradient = Vectors.dot(features[k][j], slopes[k]);
                if (value != 0 || Math.abs(gradient) > penalty) {
                    terms.add(new Term(k, j, features[k][j], value, gradient, penalty));
                }
            }
        }
        return terms;
    }

    private static SparseModel moved(SparseModel from, List<Term> terms, double[] target, double share) {
        double[][] coefficients = Vectors.copy(from.coefficients());
        double[] intercepts = from.intercepts().clone();
        for (int a = 0; a < target.length; a++) {
            Term term = terms.get(a);
            double value = (1 - share) * term.value() + share * target[a];
            if (term.feature() == Term.INTERCEPT) {
                intercepts[term.owner()] = value;
            } else {
                coefficients[term.owner()][term.feature()] = value;
            }
        }
        return new SparseModel(coefficients, intercepts, false);
    }
}
