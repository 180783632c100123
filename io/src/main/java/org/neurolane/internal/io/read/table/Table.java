package org.neurolane.internal.io.read.table;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.neurolane.internal.engine.data.InputProblem;

/**
 * Named columns of text, all equally long. A missing value is empty.
 *
 * @param file where it came from, for messages
 */
public record Table(Path file, Map<String, List<String>> columns) {
    public int rows() {
        return columns.isEmpty() ? 0 : columns.values().iterator().next().size();
    }

    public Map<String, String> row(int index) {
        return row(columns, index);
    }

    public static Map<String, String> row(Map<String, List<String>> columns, int index) {
        Map<String, String> row = new LinkedHashMap<>();
        columns.forEach((name, values) -> row.put(name, values.get(index)));
        return row;
    }

    /** The column of this name, in any letter case. */
    public Optional<List<String>> column(String name) {
        return find(columns.keySet(), name).map(columns::get);
    }

    public List<String> required(String name) {
        return column(name)
                .orElseThrow(() -> new InputProblem(
                        "%s has no column '%s'.", "Its columns are: %s.", file, name, columns.keySet()));
    }

    /** The name that is meant: the same one, or else one that differs in letter case or in what parts its words. */
    public static Optional<String> find(Collection<String> names, String wanted) {
        return names.contains(wanted)
                ? Optional.of(wanted)
                : names.stream()
                        .filter(name -> plain(name).equals(plain(wanted)))
                        .findFirst();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
    }
}
