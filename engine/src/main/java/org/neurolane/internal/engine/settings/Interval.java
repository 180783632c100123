package org.neurolane.internal.engine.settings;

import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Text;

/** The numbers that a setting takes. An end that is not closed is itself left out. */
public record Interval(double low, boolean lowClosed, double high, boolean highClosed) {
    public static final Interval FINITE = above(Double.NEGATIVE_INFINITY);

    public static Interval from(double low) {
        return new Interval(low, true, Double.POSITIVE_INFINITY, false);
    }

    public static Interval above(double low) {
        return new Interval(low, false, Double.POSITIVE_INFINITY, false);
    }

    public Interval to(double end) {
        return new Interval(low, lowClosed, end, true);
    }

    public Interval below(double end) {
        return new Interval(low, lowClosed, end, false);
    }

    boolean contains(double value) {
        return (lowClosed ? value >= low : value > low) && (highClosed ? value <= high : value < high);
    }

    /** Completes "must be". */
    @Override
    public String toString() {
        if (lowClosed && highClosed) {
            return "from " + spell(low) + " to " + spell(high);
        }
        String start = Double.isInfinite(low) ? "finite" : (lowClosed ? "at least " : "above ") + spell(low);
        return Double.isInfinite(high) ? start : start + (highClosed ? " and at most " : " and below ") + spell(high);
    }

    private static String spell(double end) {
        return end == (int) end ? Text.format("%,d", (int) end) : Labels.of(end);
    }
}
