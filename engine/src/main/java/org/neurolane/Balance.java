package org.neurolane;

/** How many trials of each class are used. Surplus trials are dropped at random, anew for each repeat. */
public enum Balance {
    NONE,
    /** As many as the smallest class has. */
    RANDOM,
    /** As {@link #RANDOM}, rounded down to a multiple of the folds. */
    FOLDS
}
