package org.neurolane.internal.io.read.input;

/** Continues a segment past its ends by point reflection, which keeps its level and slope. */
final class Padding {
    /** Reads samples inside the segment into {@code into[channel * count + sample]}. */
    interface Inside {
        void read(int from, int count, double[] into);
    }

    private Padding() {}

    /** Samples of a range that overlaps the segment: {@code [channel * count + sample]}. */
    static double[] read(Segment segment, int from, int count, int channels, Inside inside) {
        int start = Math.max(from, segment.start());
        int length = (int) Math.min((long) from + count, segment.end()) - start;
        double[] values = new double[Math.multiplyExact(channels, length)];
        inside.read(start, length, values);
        if (length == count) {
            return values;
        }
        double[] padded = new double[Math.multiplyExact(channels, count)];
        for (int channel = 0; channel < channels; channel++) {
            int row = channel * length;
            for (int i = 0; i < count; i++) {
                int at = from + i - start;
                int edge = Math.clamp(at, 0, length - 1);
                padded[channel * count + i] = at == edge
                        ? values[row + at]
                        : 2 * values[row + edge] - values[row + Math.clamp(2L * edge - at, 0, length - 1)];
            }
        }
        return padded;
    }
}
