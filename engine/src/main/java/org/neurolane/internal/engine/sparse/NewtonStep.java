package org.neurolane.internal.engine.sparse;

import java.util.List;
import org.neurolane.internal.engine.data.Each;

/** The loss's quadratic model on a working set, minimised with the L1 penalty by coordinate descent. */
final class NewtonStep {
    private static final int MAX_SWEEPS = 1000;

    /** A sample whose class is all but certain adds no curvature worth its cost. */
    private static final double NEGLIGIBLE = 1e-6;

    private final List<Term> terms;
    private final double[][] hessian;

    /** The model is flat where all classes move together, so a damping that fades with the violation is added. */
    NewtonStep(List<Term> terms, MultinomialLoss loss, double[][] probabilities, double violation) {
        this.terms = terms;
        int size = terms.size();
        this.hessian = new double[size][size];
        Term[] ordered = terms.toArray(Term[]::new);
        double[] values = new double[size];
        double[] row = new double[size];
        for (int n = 0; n < loss.samples(); n++) {
            for (int a = 0; a < size; a++) {
                values[a] = ordered[a].samples()[n];
            }
            addSample(ordered, values, loss.weight(n), probabilities, n, row);
        }
        for (int a = 0; a < size; a++) {
            hessian[a][a] += 1e-2 * violation;
            for (int b = 0; b < a; b++) {
                hessian[b][a] = hessian[a][b];
            }
        }
    }

    /** Adds weight · p_k (δ_km − p_m) x_a x_b to the lower triangle, for terms a of class k and b of class m. */
    private void addSample(Term[] ordered, double[] values, double weight, double[][] p, int n, double[] row) {
        for (int k = 0, from = 0, to = 0; k < p.length; k++, from = to) {
            while (to < ordered.length && ordered[to].owner() == k) {
                to++;
            }
            boolean curved = p[k][n] * (1 - p[k][n]) > NEGLIGIBLE;
            for (int a = from; a < to; a++) {
                row[a] = (1 - p[k][n]) * values[a];
                if (curved) {
                    Vectors.addScaled(weight * p[k][n] * values[a], row, hessian[a], a + 1);
                }
            }
            for (int a = from; a < to; a++) {
                row[a] = -p[k][n] * values[a];
            }
        }
    }

    /** The terms' new values, once no update changes a gradient by more than the tolerance. */
    double[] solve(double tolerance) {
        double[] values = Each.doubles(terms, Term::value);
        double[] gradient = Each.doubles(terms, Term::gradient);
        double largest = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MAX_SWEEPS && largest > tolerance / 10; sweep++) {
            largest = 0;
            for (int a = 0; a < values.length; a++) {
                double curvature = hessian[a][a];
                double pull = curvature * values[a] - gradient[a];
                double excess = Math.abs(pull) - terms.get(a).penalty();
                double value = excess > 0 ? Math.copySign(excess, pull) / curvature : 0;
                if (value != values[a]) {
                    Vectors.addScaled(value - values[a], hessian[a], gradient);
                    largest = Math.max(largest, Math.abs(value - values[a]) * curvature);
                    values[a] = value;
                }
            }
        }
        return values;
    }
}
