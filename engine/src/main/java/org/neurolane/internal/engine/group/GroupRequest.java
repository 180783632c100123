package org.neurolane.internal.engine.group;

import org.jspecify.annotations.Nullable;
import org.neurolane.Correction;
import org.neurolane.GroupTest;
import org.neurolane.Tail;

/** What the user asked of a group test, flag by flag. Null means the default, which {@link Plan} works out. */
public final class GroupRequest {
    /** What stands for chance, if not a number. */
    public enum Permuted {
        /** The mean of each subject's null maps. */
        PERMUTED,
        /** One null map of each subject, drawn at random. */
        ONE_PERMUTATION
    }

    /** The arrays of a linear model. */
    public enum Weights {
        PATTERNS,
        RAW
    }

    public @Nullable GroupTest test;
    public @Nullable Correction correction;
    public @Nullable Tail tail;
    public double alpha = 0.05;
    public @Nullable Double threshold;
    public @Nullable Integer draws;
    public long seed;
    public @Nullable String metric;
    public @Nullable Double chance;
    public @Nullable Permuted permuted;
    public boolean independent;
    public @Nullable Double trim;
    public @Nullable Integer falsePositives;

    /** E, H and the step. */
    public double @Nullable [] tfce;

    public @Nullable Double radius;
    public @Nullable Weights weights;
    public @Nullable Double tmin;
    public @Nullable Double tmax;
    public boolean average;
    public boolean mixedChannels;
}
