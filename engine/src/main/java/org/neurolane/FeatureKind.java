package org.neurolane;

/** What a window of samples gives to the model. */
public enum FeatureKind {
    /** Each channel's mean. */
    SPATIAL,
    /** Every sample of every channel. */
    SPATIOTEMPORAL,
    /** One channel's samples, in an analysis for each channel. */
    TEMPORAL
}
