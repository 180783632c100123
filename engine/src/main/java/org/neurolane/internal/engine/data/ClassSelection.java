package org.neurolane.internal.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A choice of classes such as {@code left=1+3,right=2+4}: which labels are kept, and under which names. */
public final class ClassSelection {
    private final String flag;
    private final Map<String, String> classOfLabel = new HashMap<>();
    private final List<String> classes = new ArrayList<>();

    /** Resolves the entries, which {@code flag} gave, against the labels that occur. None select every label, sorted. */
    public ClassSelection(String flag, List<String> entries, List<String> labels) {
        this.flag = flag;
        List<String> known = Labels.sorted(labels);
        for (String entry : entries.isEmpty() ? known : entries) {
            // A label may itself hold '=' or '+'.
            boolean literal = known.contains(entry);
            int equals = literal ? -1 : entry.indexOf('=');
            String name = literal ? entry : (equals < 0 ? entry : entry.substring(0, equals)).strip();
            String terms = entry.substring(equals + 1);
            if (name.isEmpty() && !literal) {
                throw new InputProblem(flag + ": '%s' has no name.", "Write name=label+label.", entry);
            }
            if (classes.contains(name)) {
                throw new InputProblem(flag + " names '%s' twice.", "Merge labels with a=x+y.", name);
            }
            classes.add(name);
            for (String term : known.contains(terms) ? List.of(terms) : List.of(terms.split("\\+", -1))) {
                (entries.isEmpty() ? List.of(term) : matching(term, known)).forEach(label -> assign(label, name));
            }
        }
    }

    private void assign(String label, String name) {
        String other = classOfLabel.put(label, name);
        if (other != null && !other.equals(name)) {
            throw new InputProblem(
                    flag + " puts the label '%s' in both '%s' and '%s'.",
                    "Make the classes distinct.",
                    label,
                    other,
                    name);
        }
    }

    private List<String> matching(String term, List<String> known) {
        List<String> found = Each.filter(known, label -> matches(term, label));
        if (found.isEmpty()) {
            throw new InputProblem(flag + ": no trial is labelled '%s'.", "The labels are: %s.", term.strip(), known);
        }
        return found;
    }

    private static boolean matches(String term, String label) {
        OptionalDouble number = Labels.number(term.strip());
        return tags(label).containsAll(tags(term)) || (number.isPresent() && number.equals(Labels.number(label)));
    }

    private static List<String> tags(String label) {
        return Arrays.stream(label.split("/", -1)).map(String::strip).toList();
    }

    public List<String> classes() {
        return List.copyOf(classes);
    }

    /** The class of a label, or null if it is not selected. */
    public @Nullable String classOf(String label) {
        return classOfLabel.get(label);
    }
}
