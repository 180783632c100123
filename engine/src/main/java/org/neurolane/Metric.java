package org.neurolane;

/** A score of predictions on test trials. */
public enum Metric {
    /** The area under the ROC curve; for several classes, its mean over their pairs. */
    AUC,
    ACCURACY,
    /** The mean of the classes' recalls. */
    BALANCED_ACCURACY,
    /** Of the second of two classes, or the mean over several. */
    PRECISION,
    /** Of the second of two classes, or the mean over several. */
    RECALL,
    /** Of the second of two classes, or the mean over several. */
    F1,
    /** The inverse hyperbolic tangent of {@link #R}. */
    FISHER_Z,
    /** Pearson's correlation of predicted and true values. */
    R,
    /** The coefficient of determination. */
    R2,
    /** The mean squared error. Lower is better. */
    MSE
}
