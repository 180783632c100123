package org.neurolane.internal.engine.spectral;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.sparse.MultinomialLoss;
import org.neurolane.internal.engine.sparse.SparseModel;
import org.neurolane.internal.engine.sparse.SparseMultinomial;
import org.neurolane.internal.engine.sparse.Vectors;
import org.neurolane.internal.engine.spectral.FixedFeatures.Feature;

/** Sparse regression on fixed features, standardised on the training windows. */
final class FeaturePath implements ClassifierPath {
    private final List<Feature> features;
    private final int components;
    private final int classes;
    private final double[] means;
    private final double[] factors;
    private final List<SparseModel> models;

    FeaturePath(List<Feature> features, Magnitudes training, MultinomialLoss loss) {
        this.features = features;
        this.components = training.components();
        this.classes = loss.classes();
        this.means = new double[features.size()];
        this.factors = new double[features.size()];
        double[][] values = extract(training);
        for (int j = 0; j < values.length; j++) {
            double mean = Arrays.stream(values[j]).average().orElse(0);
            double deviation = Vectors.deviation(values[j]);
            means[j] = mean;
            factors[j] = deviation > 1e-6 * Math.abs(mean) ? 1 / deviation : 0;
        }
        this.models = new SparseMultinomial(loss, standardised(values)).path(ClassifierPath.penalties());
    }

    private double[][] extract(Magnitudes magnitudes) {
        return features.stream()
                .map(feature -> magnitudes.map(feature.component(), feature.value()))
                .toArray(double[][]::new);
    }

    /** Standardises in place, and gives every class the same features. */
    private double[][][] standardised(double[][] values) {
        for (int j = 0; j < values.length; j++) {
            for (int window = 0; window < values[j].length; window++) {
                values[j][window] = (values[j][window] - means[j]) * factors[j];
            }
        }
        return Collections.nCopies(classes, values).toArray(double[][][]::new);
    }

    @Override
    public List<double[][]> scores(Magnitudes test) {
        double[][][] values = standardised(extract(test));
        return Each.map(models, model -> model.scores(values));
    }

    @Override
    public boolean converged() {
        return models.stream().allMatch(SparseModel::converged);
    }

    @Override
    public Use use(int step, int label, int component) {
        return new Use(
                coefficient(step, label, component), features.get(component).weights());
    }

    /** The weights that turn a component's raw spectrum into its part of a class's score. */
    double[] summedWeights(int step, int label, int component) {
        double[] sum = new double[features.getFirst().weights().length];
        for (int j = component; j < features.size(); j += components) {
            Vectors.addScaled(
                    coefficient(step, label, j) * factors[j], features.get(j).weights(), sum);
        }
        return sum;
    }

    /** With two classes any split of a coefficient between them is optimal. The even one treats them alike. */
    private double coefficient(int step, int label, int feature) {
        double[][] all = models.get(step).coefficients();
        return classes == 2 ? (all[label][feature] - all[1 - label][feature]) / 2 : all[label][feature];
    }
}
