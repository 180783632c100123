package org.neurolane.internal.io.read.recording;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Something that happened in a continuous recording, or what is known of one trial of an epoched one.
 *
 * @param sample where it starts, counted from the first stored sample; 0 for a trial
 * @param length its duration in samples
 * @param name the default label; empty where there is none
 * @param fields other values that can serve as labels; a missing value is empty or absent
 */
public record Event(int sample, int length, String name, Map<String, String> fields) {
    /** The name of a point across which the signal is not continuous. */
    public static final String BOUNDARY = "boundary";

    // MNE's BAD and EDGE annotations, but not a stimulus named "badger".
    private static final Pattern BAD = Pattern.compile("BAD.*|(?i:bad([^a-z].*)?)", Pattern.DOTALL);
    private static final Pattern EDGE = Pattern.compile("EDGE.*|(?i:edge[ _]boundary|boundary|new segment.*)");

    /** The field that is set on a stored trial which its file marks as bad. */
    public static final String REJECTED = "marked-bad";

    public static Event at(double sample, double length, String name) {
        return new Event((int) Math.rint(sample), (int) Math.max(0, Math.rint(length)), name, Map.of());
    }

    public static Event trial(String name, Map<String, String> fields) {
        return new Event(0, 0, name, fields);
    }

    /** The same event with more fields, which replace those of the same name. */
    public Event with(Map<String, String> more) {
        Map<String, String> all = new LinkedHashMap<>(fields);
        all.putAll(more);
        return new Event(sample, length, name, all);
    }

    public boolean isBadSpan() {
        return BAD.matcher(name).matches();
    }

    /** Whether this marks a bad span or a boundary, and so is no trial of a continuous recording. */
    public boolean isBreak() {
        return isBadSpan() || EDGE.matcher(name).matches();
    }
}
