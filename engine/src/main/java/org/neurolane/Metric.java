package org.neurolane;

import java.util.Arrays;

/** A score of predictions on test trials. */
public enum Metric {
    /** The area under the ROC curve; for several classes, its mean over their pairs. */
    AUC("AUC", Kind.OF_CLASSES),
    ACCURACY("Accuracy", Kind.OF_CLASSES),
    /** The mean of the classes' recalls. */
    BALANCED_ACCURACY("Balanced accuracy", Kind.OF_CLASSES),
    /** Of the second of two classes, or the mean over several. */
    PRECISION("Precision", Kind.OF_CLASSES),
    /** Of the second of two classes, or the mean over several. */
    RECALL("Recall", Kind.OF_CLASSES),
    /** Of the second of two classes, or the mean over several. */
    F1("F1", Kind.OF_CLASSES),
    /** The inverse hyperbolic tangent of {@link #R}. */
    FISHER_Z("Fisher z", Kind.OF_NUMBERS),
    /** Pearson's correlation of predicted and true values. */
    R("Pearson r", Kind.OF_NUMBERS),
    /** The coefficient of determination. */
    R2("R²", Kind.OF_NUMBERS),
    /** The mean squared error. */
    MSE("Mean squared error", Kind.ERROR_OF_NUMBERS);

    private enum Kind {
        OF_CLASSES,
        ERROR_OF_CLASSES,
        OF_NUMBERS,
        ERROR_OF_NUMBERS
    }

    private final String label;
    private final Kind kind;

    Metric(String label, Kind kind) {
        this.label = label;
        this.kind = kind;
    }

    /** Its name on an axis. */
    public String label() {
        return label;
    }

    /** Whether it scores predicted numbers, not classes. */
    public boolean isRegression() {
        return kind == Kind.OF_NUMBERS || kind == Kind.ERROR_OF_NUMBERS;
    }

    /** Tails, searches and peaks follow this. */
    public boolean greaterIsBetter() {
        return kind == Kind.OF_CLASSES || kind == Kind.OF_NUMBERS;
    }

    /**
     * The score that needs no information about the labels, or NaN if there is no such value.
     *
     * @param counts each class's number of test trials; none for regression
     */
    public double chance(int... counts) {
        double total = Arrays.stream(counts).sum();
        double even = 1.0 / counts.length;
        boolean balanced = Arrays.stream(counts).distinct().count() == 1;
        return switch (this) {
            case AUC -> 0.5;
            // Always naming the largest class.
            case ACCURACY -> Arrays.stream(counts).max().orElse(0) / total;
            case BALANCED_ACCURACY -> even;
            case PRECISION -> counts.length == 2 ? counts[1] / total : even;
            case RECALL -> balanced || counts.length > 2 ? even : Double.NaN;
            case F1 -> balanced ? even : Double.NaN;
            case FISHER_Z, R, R2 -> 0;
            case MSE -> Double.NaN;
        };
    }
}
