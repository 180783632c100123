package org.neurolane.internal.engine.group;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;

/** Finds the settings in which subjects differ, of those that the declarations say they should share. */
final class Likeness {
    private Likeness() {}

    /** The two sides of a paired test are meant to differ, and two {@code independent} groups are not. */
    static List<String> warnings(Cohort cohort, boolean independent) {
        List<List<Subject>> sides = independent
                ? List.of(Stream.concat(cohort.subjects().stream(), cohort.against().stream())
                        .toList())
                : List.of(cohort.subjects(), cohort.against());
        return sides.stream()
                .map(Likeness::differences)
                .filter(found -> !found.isEmpty())
                .map(found -> "The subjects were analysed with different " + String.join("; ", found)
                        + ". Analyse all with the same settings.")
                .toList();
    }

    private static List<String> differences(List<Subject> subjects) {
        List<Map<String, String>> shared =
                subjects.stream().map(subject -> shared(subject.result())).toList();
        return shared.stream()
                .flatMap(settings -> settings.keySet().stream())
                .distinct()
                .map(key -> {
                    Map<String, List<String>> byValue = new LinkedHashMap<>();
                    for (int s = 0; s < subjects.size(); s++) {
                        byValue.computeIfAbsent(shared.get(s).getOrDefault(key, "off"), _ -> new ArrayList<>())
                                .add(subjects.get(s).name());
                    }
                    return byValue.size() == 1
                            ? ""
                            : byValue.entrySet().stream()
                                    .map(value -> value.getKey() + " for " + Text.list(value.getValue()))
                                    .collect(Collectors.joining(", and ", "--" + key + " (", ")"));
                })
                .filter(difference -> !difference.isEmpty())
                .toList();
    }

    private static Map<String, String> shared(Result result) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Settings settings : List.of(result.input(), result.settings())) {
            values.putAll(settings.spelled(settings.declarations().stream()
                    .filter(setting -> setting.effect() == Setting.Effect.RESULT)
                    .toList()));
        }
        if (!result.testClasses().isEmpty()) {
            values.put("test-classes", String.join(",", result.testClasses()));
        }
        return values;
    }
}
