package org.neurolane.internal.io.store.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.io.store.result.Program;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.kernels.backend.Backend;

/**
 * What a result, shard or checkpoint says of its origin: the head of its JSON file. Its {@code fingerprint} is the
 * same for two runs exactly if they compute the same thing from the same bytes.
 */
final class Provenance {
    private Provenance() {}

    static Description of(Destination to, Task task, List<Description> inputs, Backend backend) {
        Reading reading = task.reading();
        Description known = task.frame().description();
        Description head = new Description()
                .put("format", ResultFolder.FORMAT)
                .put("program", Program.VERSION)
                .put("analysis", known.text("analysis"))
                .put("command", to.command())
                .put("subject", to.subject())
                .put("inputs", inputs)
                .put("input", reading.input().entries().isEmpty() ? null : reading.input())
                .put("settings", known.has("settings") ? known.child("settings") : null)
                .put("backend", new Description().put("name", backend.name()).put("device", backend.device()))
                .put("warnings", union(reading.warnings(), known.texts("warnings")));
        var fingerprint =
                new Fingerprint().add(Program.VERSION).add(task.frame().arrays());
        for (Description input : inputs) {
            fingerprint.add(input.without("path"));
        }
        Description what = known.without("backend", "warnings", "tiling").put("input", reading.input());
        return head.put("fingerprint", fingerprint.add(portable(what, reading.files())))
                .put("shard", to.shard());
    }

    /** The same files may have other paths on another machine, so only their names are kept. */
    private static Description portable(Description description, List<Path> files) {
        Map<String, String> names = new HashMap<>();
        for (Path file : files) {
            names.put(file.toString(), String.valueOf(file.getFileName()));
            names.put(file.toAbsolutePath().normalize().toString(), String.valueOf(file.getFileName()));
        }
        return (Description) rename(description, names);
    }

    private static Object rename(Object value, Map<String, String> names) {
        if (value instanceof Description description) {
            var renamed = new Description();
            description.entries().forEach((key, child) -> renamed.put(key, rename(child, names)));
            return renamed;
        }
        if (value instanceof List<?> items) {
            return items.stream().map(item -> rename(item, names)).toList();
        }
        return value instanceof String text ? names.getOrDefault(text, text) : value;
    }

    static List<String> union(List<String> first, List<String> second) {
        Set<String> all = new LinkedHashSet<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }

    static boolean isSameAnalysis(Description one, Description other) {
        return one.text("fingerprint").equals(other.text("fingerprint"));
    }

    /** Whether what {@code earlier} describes can stand for, or be continued by, the run that {@code now} describes. */
    static boolean isSameRun(Description earlier, Description now) {
        return isSameAnalysis(earlier, now)
                && earlier.text("shard").equals(now.text("shard"))
                && backend(earlier).equals(backend(now));
    }

    private static String backend(Description head) {
        return head.child("backend").text("name");
    }

    /** How two runs differ, for people: {@code folds was 5 and is 10}. */
    static String differences(Description earlier, Description now) {
        List<String> found = new ArrayList<>();
        if (!earlier.text("analysis").equals(now.text("analysis"))) {
            return "it comes from '" + earlier.text("analysis") + "'";
        }
        compare("the version of Neurolane", earlier, now, "program", found);
        compare("--shard", earlier, now, "shard", found);
        compare("--backend", earlier.child("backend"), now.child("backend"), "name", found);
        compareInputs(earlier.children("inputs"), now.children("inputs"), found);
        if (now.has("settings")) {
            compareAll(earlier.child("settings"), now.child("settings"), found);
        }
        if (found.isEmpty()) {
            compareAll(earlier.child("input"), now.child("input"), found);
        }
        return found.isEmpty() ? "its settings differ" : String.join("; ", found.subList(0, Math.min(4, found.size())));
    }

    private static void compareAll(Description earlier, Description now, List<String> found) {
        for (String key : union(
                List.copyOf(now.entries().keySet()),
                List.copyOf(earlier.entries().keySet()))) {
            if (earlier.entries().get(key) instanceof Description old
                    && now.entries().get(key) instanceof Description current) {
                compareAll(old, current, found);
            } else {
                compare(key, earlier, now, key, found);
            }
        }
    }

    private static void compare(String label, Description earlier, Description now, String key, List<String> found) {
        if (!earlier.text(key).equals(now.text(key))) {
            found.add(label + " is " + shown(earlier, key) + " there and " + shown(now, key) + " here");
        }
    }

    private static String shown(Description description, String key) {
        if (description.entries().get(key) instanceof List<?> items) {
            return "[" + Text.list(items) + "]";
        }
        return description.has(key) ? description.text(key) : "off";
    }

    private static void compareInputs(List<Description> earlier, List<Description> now, List<String> found) {
        if (earlier.size() != now.size()) {
            found.add("it was made from " + Text.count(earlier.size(), "file") + ", not " + now.size());
            return;
        }
        for (int i = 0; i < now.size(); i++) {
            if (!earlier.get(i).without("path").equals(now.get(i).without("path"))) {
                String old = earlier.get(i).text("path");
                String current = now.get(i).text("path");
                found.add(old.equals(current) ? old + " has changed" : "it was made from " + old + ", not " + current);
            }
        }
    }
}
