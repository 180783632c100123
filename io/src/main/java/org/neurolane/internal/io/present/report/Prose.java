package org.neurolane.internal.io.present.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.io.present.chart.Numbers;

/** A paragraph about some settings. It notes which of them it has told, and which papers it has cited. */
final class Prose {
    private static final Pattern SLOT = Pattern.compile("\\{([\\w-]+)}|\\[([A-Za-z]+\\d{4})]");

    private final Description settings;
    private final List<String> sentences;
    private final Set<String> cited;
    private final Set<String> told = new HashSet<>();

    Prose(Description settings) {
        this(settings, new ArrayList<>(), new TreeSet<>());
    }

    private Prose(Description settings, List<String> sentences, Set<String> cited) {
        this.settings = settings;
        this.sentences = sentences;
        this.cited = cited;
    }

    /** Goes on with the same paragraph, about other settings. */
    Prose about(Description other) {
        return new Prose(other, sentences, cited);
    }

    /** Whether a setting is present and not switched off. It counts as told from then on. */
    boolean on(String name) {
        return !List.of("", "false", "none", "off").contains(get(name));
    }

    /** A setting in words, or nothing. It counts as told from then on. */
    String get(String name) {
        told.add(name);
        return spell(settings.entries().getOrDefault(name, ""));
    }

    /** A number, or the first of several; NaN if there is none. */
    double number(String name) {
        told.add(name);
        double[] several = settings.numbers(name);
        return several.length > 0 ? several[0] : settings.number(name);
    }

    List<String> items(String name) {
        told.add(name);
        Object value = settings.entries().get(name);
        return value == null
                ? List.of()
                : (value instanceof List<?> list ? list : List.of(value))
                        .stream().map(Prose::spell).toList();
    }

    /** A pair of numbers as {@code a to b}. */
    String span(String name) {
        return String.join(" to ", items(name));
    }

    /** Counts settings as told, because another sentence covers them or they change nothing. */
    void skip(String... names) {
        told.addAll(List.of(names));
    }

    /**
     * Adds a sentence, in which {@code {name}} stands for a setting, {@code [Author2000]} for a citation, and
     * {@code {0}} for the first of {@code words}. Those may be the user's, and are taken literally.
     */
    void say(String template, Object... words) {
        sentences.add(SLOT.matcher(template)
                .replaceAll(slot -> Matcher.quoteReplacement(fill(slot.group(1), slot.group(2), words))));
    }

    /** Adds a sentence about a setting, if that is on. */
    void sayIf(String name, String template, Object... words) {
        if (on(name)) {
            say(template, words);
        }
    }

    private String fill(@Nullable String name, String paper, Object[] words) {
        if (name == null) {
            cited.add(paper);
            return References.citation(paper);
        }
        return Character.isDigit(name.charAt(0)) ? spell(words[Integer.parseInt(name)]) : get(name);
    }

    /** Adds a sentence that was written elsewhere, and lists the papers that it cites. */
    void quote(String sentence) {
        sentences.add(sentence);
        cited.addAll(References.citedIn(sentence));
    }

    /** Lists the settings that no sentence has told, so that the paragraph is complete whatever is added later. */
    void finish() {
        List<String> rest = settings.entries().keySet().stream()
                .filter(name -> !told.contains(name) && on(name))
                .map(name -> "--" + name + (get(name).equals("true") ? "" : " " + get(name)))
                .toList();
        if (!rest.isEmpty()) {
            say("Further settings: {0}.", String.join("; ", rest));
        }
    }

    String text() {
        return sentences.stream().filter(sentence -> !sentence.isEmpty()).collect(Collectors.joining(" "));
    }

    List<String> references() {
        return cited.stream().map(References::entry).toList();
    }

    /** Any value of a description, as running text. */
    static String spell(Object value) {
        return switch (value) {
            case Double number -> Numbers.rounded(number, 6);
            case Long number -> Math.abs(number) < 10_000 ? number.toString() : Text.format("%,d", number);
            case List<?> items -> items.stream().map(Prose::spell).collect(Collectors.joining(", "));
            case Description entries ->
                entries.entries().entrySet().stream()
                        .map(entry -> entry.getKey() + " " + spell(entry.getValue()))
                        .collect(Collectors.joining(", ", "(", ")"));
            default -> value.toString();
        };
    }

    /** {@code a, b and c}. */
    static String series(List<String> items) {
        return items.size() < 2
                ? String.join("", items)
                : String.join(", ", items.subList(0, items.size() - 1)) + " and " + items.getLast();
    }
}
