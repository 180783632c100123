package org.neurolane.internal.io.present.chart;

/** The limits of some values. NaN and infinite values are skipped. */
public record Range(double low, double high) {
    public static final Range EMPTY = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    public static Range of(float[] values) {
        double low = EMPTY.low;
        double high = EMPTY.high;
        for (float value : values) {
            if (Float.isFinite(value)) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
        }
        return new Range(low, high);
    }

    public static Range of(double... values) {
        Range range = EMPTY;
        for (double value : values) {
            range = range.with(value);
        }
        return range;
    }

    public Range with(double value) {
        return Double.isFinite(value) ? with(new Range(value, value)) : this;
    }

    public Range with(Range other) {
        return new Range(Math.min(low, other.low), Math.max(high, other.high));
    }

    public double span() {
        return high - low;
    }

    /** Wider by a share of the span at each end. An empty or flat range gets a span, so that it can be an axis. */
    public Range padded(double share) {
        if (low > high) {
            return new Range(0, 1);
        }
        double reach = Math.max(Math.abs(low), Math.abs(high));
        double margin = span() > 1e-6 * reach ? share * span() : reach == 0 ? 1 : 0.1 * reach;
        return new Range(low - margin, high + margin);
    }

    /** The smallest range around {@code centre} that holds this one. */
    public Range centredOn(double centre) {
        double reach = Math.max(0, Math.max(high - centre, centre - low));
        return new Range(centre - reach, centre + reach).padded(0);
    }

    public double fraction(double value) {
        return (value - low) / span();
    }

    public boolean contains(double value) {
        return value >= low && value <= high;
    }
}
