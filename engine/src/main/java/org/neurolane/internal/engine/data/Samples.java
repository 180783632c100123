package org.neurolane.internal.engine.data;

/** The numbers of a set of trials, in memory or on disk. Safe to read from several threads. */
public interface Samples {
    int trials();

    int channels();

    int times();

    /** Reads one trial into {@code into[channel * times + time]}. */
    void read(int trial, double[] into);

    /** A view of some trials, in the given order. */
    default Samples select(int[] kept) {
        Samples all = this;
        return new Samples() {
            @Override
            public int trials() {
                return kept.length;
            }

            @Override
            public int channels() {
                return all.channels();
            }

            @Override
            public int times() {
                return all.times();
            }

            @Override
            public void read(int trial, double[] into) {
                all.read(kept[trial], into);
            }
        };
    }
}
