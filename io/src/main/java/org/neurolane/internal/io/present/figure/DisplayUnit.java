package org.neurolane.internal.io.present.figure;

/**
 * The unit in which the field reports values at sensors.
 *
 * @param name in parentheses after a space, or empty
 * @param factor from the stored unit to this one
 */
record DisplayUnit(String name, double factor) {
    static DisplayUnit of(String stored, Heads.Kind kind) {
        boolean field = kind == Heads.Kind.FIELD;
        if (stored.isEmpty() || !(field || kind == Heads.Kind.FILTER)) {
            return new DisplayUnit("", 1);
        }
        return switch (stored) {
            case "V" -> field ? new DisplayUnit(" (µV)", 1e6) : new DisplayUnit(" (1/µV)", 1e-6);
            case "T" -> field ? new DisplayUnit(" (fT)", 1e15) : new DisplayUnit(" (1/fT)", 1e-15);
            case "T/m" -> field ? new DisplayUnit(" (fT/cm)", 1e13) : new DisplayUnit(" (cm/fT)", 1e-13);
            default -> new DisplayUnit(field ? " (" + stored + ")" : " (per " + stored + ")", 1);
        };
    }
}
