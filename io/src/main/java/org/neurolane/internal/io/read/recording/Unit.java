package org.neurolane.internal.io.read.recording;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A unit as a file spells it, resolved to volts or tesla where it is a multiple of them.
 *
 * @param factor what turns stored values into {@code name}
 */
public record Unit(String name, double factor) {
    private static final Pattern MICROVOLTS =
            Pattern.compile("(?i)micro[- ]?v(olts?)?|uv(olts?)?|[^\\p{ASCII}]{1,2}V(olts?)?");
    private static final Pattern VOLTS = Pattern.compile("(?i)(m|milli[- ]?)?v(olts?)?");

    public static Unit of(String spelling) {
        String unit = spelling.strip();
        if (unit.isEmpty()) {
            return new Unit("", 1);
        } else if (MICROVOLTS.matcher(unit).matches()) {
            // The micro sign comes in many encodings, and no other prefix is outside ASCII.
            return new Unit("V", 1e-6);
        } else if (VOLTS.matcher(unit).matches()) {
            return new Unit("V", unit.regionMatches(true, 0, "m", 0, 1) ? 1e-3 : 1);
        }
        for (Unit base : List.of(
                new Unit("V", 1),
                new Unit("S", 1),
                new Unit("T", 1),
                new Unit("T/m", 1),
                new Unit("T/cm", 1e2),
                new Unit("T/mm", 1e3))) {
            double prefix =
                    unit.endsWith(base.name) ? prefix(unit.substring(0, unit.length() - base.name.length())) : 0;
            if (prefix > 0) {
                return new Unit(base.name.contains("/") ? "T/m" : base.name, prefix * base.factor);
            }
        }
        return new Unit(unit.matches("(?i)n/a|unknown|\\?") ? "" : unit, 1);
    }

    private static double prefix(String prefix) {
        return switch (prefix) {
            case "" -> 1;
            case "m" -> 1e-3;
            case "u", "µ", "μ" -> 1e-6;
            case "n" -> 1e-9;
            case "p" -> 1e-12;
            case "f" -> 1e-15;
            default -> 0;
        };
    }
}
