package org.neurolane;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.ModelSettings.*;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.neurolane.internal.engine.settings.ModelSettings;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;

/**
 * A model and its settings, from {@link Models}. Immutable. Where a setting takes several values, the best is
 * searched for inside the training trials. A setting that the model does not have is refused.
 */
public final class Model {
    private final Settings settings;

    Model(Settings settings) {
        this.settings = settings;
    }

    private <T> Model with(Setting<T> setting, T value) {
        Settings changed = settings.with(setting, value);
        // A gamma may come before its kernel, so the check takes the kernel that has every setting.
        (changed.applies(KERNEL) ? changed.with(KERNEL, Kernel.POLY) : changed).check();
        return new Model(changed);
    }

    private Model with(Setting<List<Double>> setting, double[] values) {
        require(values.length > 0, setting + " needs at least one value.", "");
        return with(setting, Arrays.stream(values).boxed().toList());
    }

    /** The cost C of a training error. */
    public Model cost(double... values) {
        return with(COST, values);
    }

    /** The shrinkage of a covariance towards a multiple of the identity, from 0 to 1. */
    public Model shrinkage(double... values) {
        return with(SHRINKAGE, values);
    }

    /** The penalty of ridge regression. */
    public Model alpha(double... values) {
        return with(ALPHA, values);
    }

    /** The error that support vector regression ignores, in the labels' unit. */
    public Model epsilon(double... values) {
        return with(EPSILON, values);
    }

    public Model kernel(Kernel kernel) {
        return with(KERNEL, kernel);
    }

    /** The kernel's γ. The default is one over the number of features. */
    public Model gamma(double... values) {
        return with(GAMMA, values);
    }

    /** A polynomial kernel. LIBSVM's defaults are 3 and 0. */
    public Model polynomial(int degree, double coef0) {
        return kernel(Kernel.POLY).with(DEGREE, degree).with(COEF0, coef0);
    }

    /** The number of a forest's trees. */
    public Model trees(int count) {
        return with(TREES, count);
    }

    /** The fewest trials of a tree's bootstrap sample that one of its leaves may hold. */
    public Model minLeaf(int trials) {
        return with(MIN_LEAF, trials);
    }

    /** Weighs each class by the inverse of its share of the training trials. */
    public Model balanced() {
        return with(CLASS_WEIGHT, List.of("balanced"));
    }

    /** Multiplies the cost, or the prior, of the named classes. */
    public Model classWeights(Map<String, Double> weights) {
        return with(
                CLASS_WEIGHT,
                new TreeMap<>(weights).entrySet().stream().map(Object::toString).toList());
    }

    /** With several classes, the largest summed margin wins instead of the most votes, as in DDTBOX. */
    public Model summedMargins() {
        return with(MULTICLASS, ModelSettings.Multiclass.SUM);
    }

    /** Solves each fit with LIBSVM itself instead of the batched solver. */
    public Model libsvm() {
        return with(SOLVER, ModelSettings.SolverKind.LIBSVM);
    }

    /** LIBSVM's ν-SVC or ν-SVR, which only LIBSVM itself solves. */
    public Model nu(double... values) {
        return libsvm().with(NU, values);
    }

    Settings settings() {
        return settings;
    }
}
