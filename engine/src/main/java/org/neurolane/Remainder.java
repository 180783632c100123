package org.neurolane;

/** What becomes of the trials that do not fill a supertrial, as in MatClassRSA. */
public enum Remainder {
    DISCARD,
    /** They form a smaller supertrial. */
    NEW_GROUP,
    /** They join the last supertrial. */
    APPEND,
    /** They join the first supertrials, one each. */
    DISTRIBUTE
}
