package org.neurolane.internal.engine.settings;

/** The models, as {@code --model} spells them. */
public enum ModelKind {
    LDA,
    DIAGONAL_LDA,
    SVM,
    SVR,
    SQUARED_HINGE,
    LOGISTIC,
    RIDGE,
    QDA,
    FOREST;

    public boolean isRegression() {
        return this == SVR || this == RIDGE;
    }
}
