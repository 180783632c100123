package org.neurolane.internal.engine.run;

/**
 * The memory that an analysis works in, besides the data that can go to disk. Both parts are bytes.
 *
 * @param shared whatever the number of threads
 */
public record Footprint(long shared, long perThread) {
    public static Footprint ofFloats(long shared, long perThread) {
        return new Footprint(Float.BYTES * shared, Float.BYTES * perThread);
    }

    /** With some more bytes that the threads share. */
    public Footprint plus(long bytes) {
        return new Footprint(shared + bytes, perThread);
    }

    public long bytes(int threads) {
        return shared + threads * perThread;
    }

    /** As many threads as fit into some room: at least one, and at most {@code wanted}. */
    public int threads(long room, int wanted) {
        return Math.clamp((room - shared) / Math.max(1, perThread), 1, wanted);
    }
}
