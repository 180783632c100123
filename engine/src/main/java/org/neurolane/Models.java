package org.neurolane;

import static org.neurolane.internal.engine.settings.ModelSettings.MODEL;

import org.neurolane.internal.engine.settings.ModelKind;
import org.neurolane.internal.engine.settings.ModelSettings;
import org.neurolane.internal.engine.settings.Settings;

/** The models, with their default settings. */
public final class Models {
    private Models() {}

    private static Model of(ModelKind kind) {
        return new Model(Settings.of(ModelSettings.SECTION.settings()).with(MODEL, kind));
    }

    /** Linear discriminant analysis with Ledoit-Wolf shrinkage. */
    public static Model lda() {
        return of(ModelKind.LDA);
    }

    /** LDA that ignores the covariances between features, as MatClassRSA's does. */
    public static Model diagonalLda() {
        return of(ModelKind.DIAGONAL_LDA);
    }

    /** LIBSVM's C-SVC: linear, with C = 1. */
    public static Model svm() {
        return of(ModelKind.SVM);
    }

    /** LIBSVM's ε-SVR: linear, with C = 0.1 and ε = 0.1. */
    public static Model svr() {
        return of(ModelKind.SVR);
    }

    /** LIBLINEAR's SVM with the squared hinge loss and no intercept, as DDTBOX uses it. C = 1. */
    public static Model squaredHinge() {
        return of(ModelKind.SQUARED_HINGE);
    }

    /** Logistic regression with an L2 penalty. C = 1. */
    public static Model logistic() {
        return of(ModelKind.LOGISTIC);
    }

    /** Ridge regression with α = 1. */
    public static Model ridge() {
        return of(ModelKind.RIDGE);
    }

    /** Quadratic discriminant analysis, with Ledoit-Wolf shrinkage of each class's covariance. */
    public static Model qda() {
        return of(ModelKind.QDA);
    }

    /** A random forest of 128 fully grown trees, as MatClassRSA's. It is by far the slowest model. */
    public static Model forest() {
        return of(ModelKind.FOREST);
    }
}
