package org.neurolane;

/** How features are brought to one scale. The first four are fitted on training trials; the rest see one trial. */
public enum Scaling {
    /** Z-score each feature, dividing by n. */
    TRAIN,
    /** Keep the units, except that sensor types are brought to one scale. */
    NONE,
    /** Map each feature to 0 to 1, as DDTBOX does. */
    MIN_MAX,
    /** Map all features together to −1 to 1, as MatClassRSA does for its SVM. */
    RANGE,
    /** Z-score across the channels of a type at each time: MVPAlab's normalisation 1. */
    ACROSS_CHANNELS,
    /** Z-score each channel across the epoch: MVPAlab's normalisation 2. */
    ACROSS_TIME,
    /** Z-score each window's features, or each channel's samples where a window keeps them, as DDTBOX does. */
    ACROSS_FEATURES
}
