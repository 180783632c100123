package org.neurolane.internal.io.read.recording;

import org.jspecify.annotations.Nullable;

/** The samples of a recording, in the channels' units. A continuous recording is one long trial. */
public interface Signal {
    int trials();

    /** The length of each trial. */
    int samples();

    /** Reads {@code count} samples of some channels into {@code into[pick * count + sample]}. */
    void read(int trial, int from, int count, int[] picks, double[] into);

    /** The same in single precision by bulk copies, or null where the file's layout does not allow that. */
    default float @Nullable [] copy(int trial, int from, int count, int[] picks) {
        return null;
    }
}
