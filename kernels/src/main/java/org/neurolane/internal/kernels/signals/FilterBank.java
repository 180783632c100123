package org.neurolane.internal.kernels.signals;

/**
 * Zero-phase FIR filters for signals of one length, short or long. Safe to use from several threads.
 *
 * <p>A signal continues beyond its ends with its first and last values. To filter a chunk of a longer recording, or to
 * pad in another way, add half the filter's order at each end and drop it afterwards. Errors are about 1e-7 of a
 * signal's range, whatever its offset and unit. A signal that holds NaN or infinity comes out as NaN around it, and
 * spoils no other.
 */
public interface FilterBank {
    /** Transforms {@code count} signals, {@code signals[signal * length + time]}. The array is not kept. */
    Batch transform(double[] signals, int count);

    /** The memory that a batch of {@code count} signals holds. */
    long batchBytes(int count);

    /** Filters {@code count} signals in place. */
    default void apply(int filter, double[] signals, int count) {
        transform(signals, count).filter(filter, signals);
    }

    /** Transformed signals, for which a filter is a multiplication and an inverse transform. */
    interface Batch {
        /** Writes the filtered signals, in the layout they came in. */
        void filter(int filter, double[] into);
    }
}
