package org.neurolane.internal.engine.group;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.engine.data.Each;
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
                ? List.of(Each.concat(cohort.subjects(), cohort.against()))
                : List.of(cohort.subjects(), cohort.against());
        return sides.stream()
                .map(Likeness::differences)
                .filter(found -> !found.isEmpty())
                .map(found -> "The subjects were analysed with different " + String.join("; ", found)
                        + ". Analyse all with the same settings.")
                .toList();
    }

    private static List<String> differences(List<Subject> subjects) {
        List<Map<String, String>> shared = Each.map(subjects, subject -> shared(subject.result()));
        List<String> differences = new ArrayList<>();
        for (String key : new LinkedHashSet<>(Each.flatMap(shared, Map::keySet))) {
            Map<String, List<String>> byValue = new LinkedHashMap<>();
            for (int s = 0; s < subjects.size(); s++) {
                String value = shared.get(s).getOrDefault(key, "off");
                byValue.computeIfAbsent(value, _ -> new ArrayList<>())
                        .add(subjects.get(s).name());
            }
            if (byValue.size() > 1) {
                List<String> camps =
                        Each.map(byValue.entrySet(), camp -> Text.format("%s for %s", camp.getKey(), camp.getValue()));
                differences.add("--" + key + " (" + String.join(", and ", camps) + ")");
            }
        }
        return differences;
    }

    private static Map<String, String> shared(Result result) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Settings settings : List.of(result.input(), result.settings())) {
            values.putAll(settings.spelled(
                    Each.filter(settings.declarations(), setting -> setting.effect() == Setting.Effect.RESULT)));
        }
        if (!result.testClasses().isEmpty()) {
            values.put("test-classes", String.join(",", result.testClasses()));
        }
        return values;
    }
}
