package org.neurolane;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.neurolane.internal.engine.models.ModelSettings;

/**
 * A model and its settings, from {@link Models}. Immutable. Where a setting takes several values, the best is
 * searched for inside the training trials. A setting that the model does not have is refused.
 */
public final class Model {
    private final ModelSettings settings;

    Model(ModelSettings settings) {
        this.settings = settings;
    }

    private Model with(String name, Object value) {
        return new Model(settings.with(name, value));
    }

    /** The cost C of a training error. */
    public Model cost(double... values) {
        return with("cost", values);
    }

    /** The shrinkage of a covariance towards a multiple of the identity, from 0 to 1. */
    public Model shrinkage(double... values) {
        return with("shrinkage", values);
    }

    /** The penalty of ridge regression. */
    public Model alpha(double... values) {
        return with("alpha", values);
    }

    /** The error that support vector regression ignores, in the labels' unit. */
    public Model epsilon(double... values) {
        return with("epsilon", values);
    }

    public Model kernel(Kernel kernel) {
        return with("kernel", kernel);
    }

    /** The kernel's γ. The default is one over the number of features. */
    public Model gamma(double... values) {
        return with("gamma", values);
    }

    /** A polynomial kernel. LIBSVM's defaults are 3 and 0. */
    public Model polynomial(int degree, double coef0) {
        return kernel(Kernel.POLY).with("degree", degree).with("coef0", coef0);
    }

    /** The number of a forest's trees. */
    public Model trees(int count) {
        return with("trees", count);
    }

    /** The fewest trials of a tree's bootstrap sample that one of its leaves may hold. */
    public Model minLeaf(int trials) {
        return with("min-leaf", trials);
    }

    /** Weighs each class by the inverse of its share of the training trials. */
    public Model balanced() {
        return with("class-weight", List.of("balanced"));
    }

    /** Multiplies the cost, or the prior, of the named classes. */
    public Model classWeights(Map<String, Double> weights) {
        return with(
                "class-weight",
                new TreeMap<>(weights).entrySet().stream().map(Object::toString).toList());
    }

    /** With several classes, the largest summed margin wins instead of the most votes, as in DDTBOX. */
    public Model summedMargins() {
        return with("multiclass", "sum");
    }

    /** Solves each fit with LIBSVM itself instead of the batched solver. */
    public Model libsvm() {
        return with("solver", "libsvm");
    }

    /** LIBSVM's ν-SVC or ν-SVR, which only LIBSVM itself solves. */
    public Model nu(double... values) {
        return libsvm().with("nu", values);
    }

    ModelSettings settings() {
        return settings;
    }
}
