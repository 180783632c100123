package org.neurolane.internal.io.read.formats;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.io.read.source.Bytes;
import org.neurolane.internal.io.read.source.TextFile;

/** A BrainVision header or marker file: sections of {@code key=value} lines. Names match in any letter case. */
record IniFile(Bytes file, Map<String, Map<String, String>> sections) {
    static IniFile read(Bytes file) {
        Map<String, Map<String, String>> sections = new HashMap<>();
        Map<String, String> section = new LinkedHashMap<>();
        for (String line : TextFile.read(file).lines().map(String::strip).toList()) {
            int equals = line.indexOf('=');
            if (line.startsWith("[") && line.endsWith("]")) {
                section = sections.computeIfAbsent(
                        lower(line.substring(1, line.length() - 1)), _ -> new LinkedHashMap<>());
            } else if (equals > 0 && !line.startsWith(";")) {
                // A repeated marker number must not lose a marker.
                String key = lower(line.substring(0, equals).strip());
                section.put(
                        section.containsKey(key) ? key + "=" + section.size() : key,
                        line.substring(equals + 1).strip());
            }
        }
        return new IniFile(file, sections);
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    Map<String, String> section(String name) {
        return sections.getOrDefault(lower(name), Map.of());
    }

    /** A value, or empty. */
    String text(String section, String key) {
        return section(section).getOrDefault(lower(key), "");
    }

    boolean is(String section, String key, String value) {
        return text(section, key).equalsIgnoreCase(value);
    }

    double number(String section, String key, double absent) {
        return parse(text(section, key), key, absent);
    }

    double parse(String text, String what, double absent) {
        if (text.isBlank() && !Double.isNaN(absent)) {
            return absent;
        }
        return Labels.number(text.strip()).orElseThrow(() -> file.damaged("it gives no number for " + what));
    }

    /** At least {@code count} comma-separated fields, in which {@code \1} stands for a comma. */
    static List<String> fields(String value, int count) {
        String[] parts = value.split(",", -1);
        return Each.list(Math.max(count, parts.length), i -> i < parts.length ? parts[i].replace("\\1", ",") : "");
    }
}
