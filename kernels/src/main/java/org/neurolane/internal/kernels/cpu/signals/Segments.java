package org.neurolane.internal.kernels.cpu.signals;

/**
 * How overlap-save convolution cuts a signal. An epoch is one segment.
 *
 * @param length the samples of the signal
 * @param reach how far the taps reach to each side; those that reach past the whole signal meet only padding
 * @param size the length of the transform
 * @param step the outputs of one segment
 */
record Segments(int length, int reach, int size, int step) {
    private static final int SHORTEST_CUT = 1024;

    static Segments of(int length, int halfOrder) {
        int reach = Math.min(halfOrder, length - 1);
        int cut = LaneFft.sizeFor(Math.max(SHORTEST_CUT, Math.multiplyExact(6, reach)));
        // A lone segment's two ends share their zeros, because the convolution is circular.
        return length <= 2 * cut - reach
                ? new Segments(length, reach, LaneFft.sizeFor(length + reach), length)
                : new Segments(length, reach, cut, cut - 2 * reach);
    }

    int count() {
        return Math.ceilDiv(length, step);
    }

    int firstOutput(int segment) {
        return segment * step;
    }

    int outputs(int segment) {
        return Math.min(step, length - firstOutput(segment));
    }

    /** A lone segment is not padded. Those of a longer signal are, so the first starts before sample 0. */
    boolean isLone() {
        return step == length;
    }

    int margin() {
        return isLone() ? 0 : reach;
    }

    int firstInput(int segment) {
        return firstOutput(segment) - margin();
    }

    int inputs(int segment) {
        return outputs(segment) + 2 * margin();
    }
}
