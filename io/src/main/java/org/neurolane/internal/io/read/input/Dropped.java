package org.neurolane.internal.io.read.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Text;

/** The trials that were dropped, by reason. */
final class Dropped {
    private final Map<String, List<Integer>> origins = new LinkedHashMap<>();

    /** The reason completes "3 trials ...". */
    void add(String reason, int origin) {
        origins.computeIfAbsent(reason, _ -> new ArrayList<>()).add(origin);
    }

    boolean isEmpty() {
        return origins.isEmpty();
    }

    List<Description> describe() {
        return Each.map(
                origins.entrySet(),
                entry -> new Description()
                        .put("reason", entry.getKey())
                        .put("count", entry.getValue().size())
                        .put("trials", entry.getValue()));
    }

    @Override
    public String toString() {
        return "Dropped "
                + origins.entrySet().stream()
                        .map(entry -> Text.count(entry.getValue().size(), "trial") + " " + entry.getKey())
                        .collect(Collectors.joining(", "))
                + ".";
    }
}
