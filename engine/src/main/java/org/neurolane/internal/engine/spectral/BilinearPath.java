package org.neurolane.internal.engine.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.sparse.MultinomialLoss;
import org.neurolane.internal.engine.sparse.SparseModel;
import org.neurolane.internal.engine.sparse.SparseMultinomial;
import org.neurolane.internal.engine.sparse.Vectors;

/**
 * Scores class k by cₖᵀ Z fₖ, with an L1 penalty on the components' coefficients cₖ and spectral weights fₖ of length
 * at most 1. The problem is convex in each, so the two are improved in turn, from the solution at the penalty before.
 */
final class BilinearPath implements ClassifierPath {
    private static final int ROUNDS = 3;
    private static final int GRADIENT_STEPS = 8;

    private final MultinomialLoss loss;
    private final double[][] means;
    private final double[] factors;
    private final List<SparseModel> models = new ArrayList<>();
    private final List<double[][]> weights = new ArrayList<>();

    BilinearPath(Magnitudes training, int[] labels, MultinomialLoss loss) {
        this.loss = loss;
        this.means = new double[training.components()][];
        this.factors = new double[training.components()];
        Arrays.setAll(means, component -> training.mean(component, _ -> true));
        Arrays.setAll(factors, component -> factor(training, component));
        double[][] f = new double[loss.classes()][];
        Arrays.setAll(f, label -> steepest(training, labels, label));
        // The path starts where features of variance 1 need no coefficient, and correlated bins add up to more.
        double widest = Arrays.stream(byComponent(training, f))
                .flatMap(Arrays::stream)
                .mapToDouble(Vectors::deviation)
                .max()
                .orElse(1);
        Arrays.setAll(factors, component -> factors[component] / Math.max(1, widest));
        fitPath(training, f);
    }

    /** Gives a component's bins a variance of 1 on average. Scaling each bin would undo what components share. */
    private double factor(Magnitudes training, int component) {
        double[] mean = means[component];
        double variance = Arrays.stream(training.map(component, spectrum -> Vectors.dot(spectrum, spectrum)))
                        .average()
                        .orElse(0)
                - Vectors.dot(mean, mean);
        return variance > 1e-10 * Vectors.dot(mean, mean) ? Math.sqrt(mean.length / variance) : 0;
    }

    /** The weights along which the loss falls fastest from zero. */
    private double[] steepest(Magnitudes training, int[] labels, int label) {
        double[][] contrasts = new double[factors.length][];
        Arrays.setAll(
                contrasts,
                component -> Vectors.scaled(factors[component], training.contrast(component, labels, label)));
        return FixedFeatures.leadingDirection(contrasts);
    }

    private void fitPath(Magnitudes training, double[][] start) {
        double[][] f = start;
        SparseModel model = SparseModel.zero(loss.classes(), factors.length);
        var regression = new SparseMultinomial(loss, byComponent(training, f));
        for (double penalty : ClassifierPath.penalties()) {
            model = regression.solve(penalty, model);
            for (int round = 0; round < ROUNDS && model.norm() > 0; round++) {
                f = improve(f, byBin(training, model.coefficients()), model.intercepts());
                regression = new SparseMultinomial(loss, byComponent(training, f));
                model = regression.solve(penalty, model);
            }
            models.add(model);
            weights.add(f);
        }
    }

    /** Z fₖ, as [classes][components][windows]. */
    private double[][][] byComponent(Magnitudes magnitudes, double[][] f) {
        double[][][] features = new double[f.length][factors.length][magnitudes.windows()];
        double[] spectrum = new double[magnitudes.bins()];
        for (int window = 0; window < magnitudes.windows(); window++) {
            for (int component = 0; component < factors.length; component++) {
                Vectors.addScaled(-1, means[component], magnitudes.spectrum(window, component, spectrum));
                for (int k = 0; k < f.length; k++) {
                    features[k][component][window] = factors[component] * Vectors.dot(f[k], spectrum);
                }
            }
        }
        return features;
    }

    /** Zᵀ cₖ, as [classes][bins][windows]. */
    private double[][][] byBin(Magnitudes magnitudes, double[][] c) {
        double[][][] features = new double[c.length][magnitudes.bins()][magnitudes.windows()];
        double[] spectrum = new double[magnitudes.bins()];
        for (int window = 0; window < magnitudes.windows(); window++) {
            double[][] sums = new double[c.length][spectrum.length];
            for (int component = 0; component < factors.length; component++) {
                Vectors.addScaled(-1, means[component], magnitudes.spectrum(window, component, spectrum));
                for (int k = 0; k < c.length; k++) {
                    if (c[k][component] != 0) {
                        Vectors.addScaled(factors[component] * c[k][component], spectrum, sums[k]);
                    }
                }
            }
            for (int k = 0; k < c.length; k++) {
                for (int bin = 0; bin < spectrum.length; bin++) {
                    features[k][bin][window] = sums[k][bin];
                }
            }
        }
        return features;
    }

    /** Projected gradient descent on the spectral weights. A step that does not lower the loss is halved. */
    private double[][] improve(double[][] start, double[][][] features, double[] intercepts) {
        double[][] probabilities = new double[loss.classes()][loss.samples()];
        double[][] f = start;
        double value = loss.evaluate(new SparseModel(f, intercepts, true).scores(features), probabilities);
        double[][] slopes = loss.slopes(probabilities);
        double size = 4;
        for (int step = 0; step < GRADIENT_STEPS && size > 1e-6; ) {
            double[][] moved = descend(f, features, slopes, size);
            double next = loss.evaluate(new SparseModel(moved, intercepts, true).scores(features), probabilities);
            if (next < value) {
                f = moved;
                value = next;
                slopes = loss.slopes(probabilities);
                size *= 1.5;
                step++;
            } else {
                size /= 4;
            }
        }
        return f;
    }

    private static double[][] descend(double[][] f, double[][][] features, double[][] slopes, double size) {
        double[][] moved = Vectors.copy(f);
        for (int k = 0; k < f.length; k++) {
            for (int bin = 0; bin < f[k].length; bin++) {
                moved[k][bin] -= size * Vectors.dot(features[k][bin], slopes[k]);
            }
            moved[k] = Vectors.dot(moved[k], moved[k]) > 1 ? Vectors.unit(moved[k]) : moved[k];
        }
        return moved;
    }

    @Override
    public List<double[][]> scores(Magnitudes test) {
        return Each.list(models.size(), step -> models.get(step).scores(byComponent(test, weights.get(step))));
    }

    @Override
    public boolean converged() {
        return models.stream().allMatch(SparseModel::converged);
    }

    @Override
    public Use use(int step, int label, int component) {
        double[] f = weights.get(step)[label];
        return new Use(
                models.get(step).coefficients()[label][component] * Math.sqrt(Vectors.dot(f, f)), Vectors.unit(f));
    }
}
