package org.neurolane.internal.engine.data;

import static org.neurolane.internal.engine.data.InputProblem.require;

import java.util.Locale;
import java.util.regex.Pattern;

/** Sizes and durations, as people read them. Sizes count in powers of 1024, as the JVM and Slurm do. */
public final class Units {
    private static final String PREFIXES = "kmgt";

    private Units() {}

    /** {@code 12 kB}, {@code 1.5 GB}. */
    public static String bytes(long bytes) {
        double value = bytes / 1024.0;
        int prefix = 0;
        for (; value >= 1000 && prefix < PREFIXES.length() - 1; prefix++) {
            value /= 1024;
        }
        return Text.format(value < 10 ? "%.1f %cB" : "%,.0f %cB", value, "kMGT".charAt(prefix));
    }

    /** Parses {@code 512m}, {@code 1.5G} or {@code 8GB}. */
    public static long parseBytes(String text) {
        var parts = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?([kmgt])(?:i?b)?")
                .matcher(text.strip().toLowerCase(Locale.ROOT));
        require(parts.matches(), "'%s' is not a size.", "Give a number and a unit, such as 512m or 8g.", text);
        return (long) Math.scalb(Double.parseDouble(parts.group(1)), 10 * (1 + PREFIXES.indexOf(parts.group(2))));
    }

    /** {@code 0.42 s}, {@code 3 min 5 s}, {@code 2 h 10 min}. */
    public static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (seconds < 10) {
            return Text.format(seconds < 1 ? "%.2f s" : "%.1f s", seconds);
        }
        if (whole < 60) {
            return whole + " s";
        }
        return whole < 3600
                ? whole / 60 + " min " + whole % 60 + " s"
                : whole / 3600 + " h " + whole % 3600 / 60 + " min";
    }
}
