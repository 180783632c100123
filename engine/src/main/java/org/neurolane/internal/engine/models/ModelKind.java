package org.neurolane.internal.engine.models;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.kernels.decoding.Solver;

/** The models, with their settings' defaults. */
public enum ModelKind {
    LDA(false, "shrinkage=auto", "class-weight="),
    DIAGONAL_LDA(false, "class-weight="),
    SVM(
            false,
            "cost=1",
            "kernel=linear",
            "gamma=",
            "degree=",
            "coef0=",
            "class-weight=",
            "multiclass=vote",
            "solver=batched",
            "nu="),
    SVR(true, "cost=0.1", "epsilon=0.1", "kernel=linear", "gamma=", "degree=", "coef0=", "solver=batched", "nu="),
    SQUARED_HINGE(false, "cost=1", "class-weight="),
    LOGISTIC(false, "cost=1", "class-weight="),
    RIDGE(true, "alpha=1"),
    QDA(false, "shrinkage=auto", "class-weight="),
    FOREST(false, "trees=128", "min-leaf=1", "class-weight=");

    private final boolean regression;
    private final String defaults;

    ModelKind(boolean regression, String... defaults) {
        this.regression = regression;
        this.defaults = String.join(" ", defaults);
    }

    public boolean isRegression() {
        return regression;
    }

    /** Each setting that the model has, with its default; empty where it is off or follows from the data. */
    Map<String, String> defaults() {
        Map<String, String> values = new LinkedHashMap<>();
        for (String entry : defaults.split(" ", -1)) {
            values.put(entry.substring(0, entry.indexOf('=')), entry.substring(entry.indexOf('=') + 1));
        }
        return values;
    }

    /** The learner for settings that each hold one value. */
    Learner learner(ModelSettings settings, List<String> classes) {
        return switch (this) {
            case LDA, DIAGONAL_LDA ->
                new Lda(settings.number("shrinkage"), this == DIAGONAL_LDA, ClassWeights.of(settings, classes));
            case SVM -> MarginClassifier.of(Solver.Loss.HINGE, settings, classes);
            case SQUARED_HINGE -> MarginClassifier.of(Solver.Loss.SQUARED_HINGE, settings, classes);
            case LOGISTIC -> MarginClassifier.of(Solver.Loss.LOGISTIC, settings, classes);
            case SVR ->
                new Svr(MarginMachine.of(Solver.Loss.EPSILON_INSENSITIVE, settings), settings.number("epsilon"));
            case QDA -> new Qda(settings.number("shrinkage"), ClassWeights.of(settings, classes));
            case FOREST ->
                new Forest(
                        (int) settings.number("trees"),
                        (int) settings.number("min-leaf"),
                        ClassWeights.of(settings, classes));
            case RIDGE -> new Ridge(settings.number("alpha"));
        };
    }
}
