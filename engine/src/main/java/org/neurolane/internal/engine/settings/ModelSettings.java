package org.neurolane.internal.engine.settings;

import static org.neurolane.internal.engine.settings.ModelKind.FOREST;
import static org.neurolane.internal.engine.settings.ModelKind.LDA;
import static org.neurolane.internal.engine.settings.ModelKind.LOGISTIC;
import static org.neurolane.internal.engine.settings.ModelKind.QDA;
import static org.neurolane.internal.engine.settings.ModelKind.RIDGE;
import static org.neurolane.internal.engine.settings.ModelKind.SQUARED_HINGE;
import static org.neurolane.internal.engine.settings.ModelKind.SVM;
import static org.neurolane.internal.engine.settings.ModelKind.SVR;
import static org.neurolane.internal.engine.settings.ValueType.INTEGER;
import static org.neurolane.internal.engine.settings.ValueType.NUMBER;
import static org.neurolane.internal.engine.settings.ValueType.TEXT;
import static org.neurolane.internal.engine.settings.ValueType.choice;

import java.util.List;
import org.neurolane.Kernel;

/** The model, and the search among several values of its settings. */
public final class ModelSettings {

    public enum Multiclass {
        VOTE,
        SUM
    }

    public enum SolverKind {
        BATCHED,
        LIBSVM
    }

    public enum SearchKind {
        NESTED,
        DEVELOPMENT
    }

    public static final Section SECTION = new Section("model");

    /** Larger values would overflow single precision. */
    private static final Interval POSITIVE = Interval.above(0).below(1e30);

    private static final Interval NOT_NEGATIVE = Interval.from(0).below(1e30);

    public static final Setting<ModelKind> MODEL = SECTION.declare(
                    "model", choice(ModelKind.class), "The classifier; svr and ridge predict a number.")
            .orElse(LDA);

    private static final Condition OF_LIBSVM = MODEL.is(List.of(SVM, SVR));

    /** NaN stands for Ledoit and Wolf's estimate. */
    public static final Setting<List<Double>> SHRINKAGE = SECTION.declare(
                    "shrinkage", NUMBER.or("auto", Double.NaN).searchable(), "From 0 to 1, or auto for Ledoit-Wolf's.")
            .orElse(List.of(Double.NaN))
            .within(Interval.from(0).to(1))
            .must("be auto or numbers", values -> values.size() == 1 || !values.contains(Double.NaN))
            .needsUnlessDefault(MODEL.is(List.of(LDA, QDA)));

    public static final Setting<List<Double>> COST = SECTION.declare(
                    "cost", NUMBER.searchable(), "The cost C of a training error.")
            .orElse(others -> List.of(others.get(MODEL) == SVR ? 0.1 : 1), "1, and 0.1 for svr")
            .within(POSITIVE)
            .needs(MODEL.is(List.of(SVM, SVR, SQUARED_HINGE, LOGISTIC)))
            .idleUnless(new Condition("outside nu-SVC", others -> others.get(MODEL) != SVM || !isNu(others)));
    public static final Setting<List<Double>> EPSILON = SECTION.declare(
                    "epsilon", NUMBER.searchable(), "The error that costs nothing, in the labels' unit.")
            .orElse(List.of(0.1))
            .within(NOT_NEGATIVE)
            .needs(MODEL.is(List.of(SVR)))
            .idleUnless(new Condition("without --nu", others -> !isNu(others)));
    public static final Setting<List<Double>> ALPHA = SECTION.declare(
                    "alpha", NUMBER.searchable(), "The penalty on the weights.")
            .orElse(List.of(1.0))
            .within(POSITIVE)
            .needs(MODEL.is(List.of(RIDGE)));
    public static final Setting<Kernel> KERNEL = SECTION.declare("kernel", choice(Kernel.class), "The kernel.")
            .orElse(Kernel.LINEAR)
            .needs(OF_LIBSVM);
    public static final Setting<Integer> TREES = SECTION.declare("trees", INTEGER, "The number of trees.")
            .orElse(128)
            .within(Interval.from(1).to(10_000))
            .needs(MODEL.is(List.of(FOREST)));
    public static final Setting<Integer> MIN_LEAF = SECTION.declare("min-leaf", INTEGER, "The fewest trials in a leaf.")
            .orElse(1)
            .within(Interval.from(1).to(10_000))
            .needs(MODEL.is(List.of(FOREST)));
    public static final Setting<Multiclass> MULTICLASS = SECTION.declare(
                    "multiclass", choice(Multiclass.class), "Whether pairs of classes vote, or sum their margins.")
            .orElse(Multiclass.VOTE)
            .needs(MODEL.is(List.of(SVM)));
    public static final Setting<SolverKind> SOLVER = SECTION.declare(
                    "solver", choice(SolverKind.class), "Our solver, or LIBSVM itself.")
            .orElse(SolverKind.BATCHED)
            .needs(OF_LIBSVM);
    public static final Setting<List<Double>> GAMMA = SECTION.declare(
                    "gamma", NUMBER.searchable(), "The kernel's gamma.")
            .orFromData("1 / features")
            .within(POSITIVE)
            .needs(OF_LIBSVM)
            .needs(KERNEL.is(List.of(Kernel.RBF, Kernel.POLY)));
    public static final Setting<List<Double>> NU = SECTION.declare(
                    "nu", NUMBER.searchable(), "Makes the model nu-SVC or nu-SVR.")
            .within(Interval.above(0).to(1))
            .needs(OF_LIBSVM)
            .needs(SOLVER.is(List.of(SolverKind.LIBSVM)));
    public static final Setting<Integer> DEGREE = SECTION.declare("degree", INTEGER, "The kernel's degree.")
            .orElse(3)
            .within(Interval.from(1).to(10))
            .needs(OF_LIBSVM)
            .needs(KERNEL.is(List.of(Kernel.POLY)));
    public static final Setting<Double> COEF0 = SECTION.declare("coef0", NUMBER, "The kernel's offset.")
            .orElse(0.0)
            .within(NOT_NEGATIVE)
            .needs(OF_LIBSVM)
            .needs(KERNEL.is(List.of(Kernel.POLY)));
    public static final Setting<List<String>> CLASS_WEIGHT = SECTION.declare(
                    "class-weight", TEXT.list(), "balanced, or weights such as target=5.")
            .shownAs("WEIGHT")
            .needs(new Condition("to classifiers", others -> !others.get(MODEL).isRegression()))
            .idleUnless(NU.isOn().negated());

    private static final Condition SEARCHING = new Condition(
            "where a setting has several values, as in --cost=0.01,1,100",
            others -> !searched(others).isEmpty());

    public static final Setting<SearchKind> SEARCH = SECTION.declare(
                    "search", choice(SearchKind.class), "Judge the values by all inner folds, or by one.")
            .orElse(SearchKind.NESTED)
            .needs(SEARCHING);
    public static final Setting<Integer> SEARCH_FOLDS = SECTION.declare(
                    "search-folds", INTEGER, "The inner folds; past the number of trials, each is one.")
            .orElse(5)
            .within(Interval.from(2))
            .needs(SEARCHING);

    /** In the order of a search's grid, in which the last changes fastest. */
    public static final List<Setting<List<Double>>> SEARCHABLE = List.of(COST, GAMMA, SHRINKAGE, ALPHA, EPSILON, NU);

    private static boolean isNu(Settings settings) {
        return settings.has(NU);
    }

    /** The settings that have several values. */
    public static List<Setting<List<Double>>> searched(Settings settings) {
        return SEARCHABLE.stream()
                .filter(setting -> settings.all(setting).size() > 1)
                .toList();
    }

    private ModelSettings() {}
}
