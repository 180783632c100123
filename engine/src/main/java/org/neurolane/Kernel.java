package org.neurolane;

/** The kernel of a support vector machine, as in LIBSVM. */
public enum Kernel {
    LINEAR,
    /** exp(−γ ‖u − v‖²). */
    RBF,
    /** (γ u·v + coef0) to the power of the degree. */
    POLY
}
