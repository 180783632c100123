package org.neurolane;

/** The direction in which a test looks for an effect. */
public enum Tail {
    /** Above chance, or above the other analysis. */
    GREATER,
    /** Below chance, or below the other analysis. */
    LESS,
    BOTH
}
