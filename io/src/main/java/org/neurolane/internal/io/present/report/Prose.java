package org.neurolane.internal.io.present.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.settings.Bounds;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.present.chart.Numbers;

/** A paragraph about some settings. It notes which of them it has told, and which papers it has cited. */
final class Prose {
    private static final Pattern SLOT = Pattern.compile("\\{(\\d)}|\\[([A-Za-z]+\\d{4})]");

    private final Settings settings;
    private final List<String> sentences;
    private final Set<String> cited;
    private final Set<String> told = new HashSet<>();

    Prose(Settings settings) {
        this(settings, new ArrayList<>(), new TreeSet<>());
    }

    private Prose(Settings settings, List<String> sentences, Set<String> cited) {
        this.settings = settings;
        this.sentences = sentences;
        this.cited = cited;
    }

    /** Goes on with the same paragraph, about other settings. */
    Prose about(Settings other) {
        return new Prose(other, sentences, cited);
    }

    /** Whether a setting applies and is not off. It counts as told from then on. */
    boolean on(Setting<?> setting) {
        told.add(setting.key());
        return settings.has(setting);
    }

    /** A setting's value. It counts as told from then on. */
    <T> T get(Setting<T> setting) {
        told.add(setting.key());
        return settings.get(setting);
    }

    /** Counts settings as told, because another sentence covers them. */
    void skip(Setting<?>... covered) {
        Stream.of(covered).forEach(this::on);
    }

    /**
     * Adds a sentence, in which {@code [Author2000]} stands for a citation and {@code {0}} for the first of {@code words}.
     * A setting among them stands for its value. They may be the user's, and are taken literally.
     */
    void say(String template, Object... words) {
        sentences.add(fill(template, words));
    }

    /** Adds a sentence about a setting, if that is on. */
    void sayIf(Setting<?> setting, String template, Object... words) {
        if (on(setting)) {
            say(template, words.length == 0 ? new Object[] {setting} : words);
        }
    }

    /** A part of a sentence, to be one of the words of {@link #say}. */
    String fill(String template, Object... words) {
        return SLOT.matcher(template).replaceAll(slot -> {
            if (slot.group(1) == null) {
                cited.add(slot.group(2));
                return Matcher.quoteReplacement(References.citation(slot.group(2)));
            }
            Object word = words[Integer.parseInt(slot.group(1))];
            return Matcher.quoteReplacement(spell(word instanceof Setting<?> setting ? get(setting) : word));
        });
    }

    /** Adds a sentence that was written elsewhere, and lists the papers that it cites. */
    void quote(String sentence) {
        sentences.add(sentence);
        cited.addAll(References.citedIn(sentence));
    }

    /** Lists the settings that no sentence has told, so that the paragraph is complete whatever is added later. */
    void finish() {
        List<Setting<?>> rest =
                Each.filter(settings.declarations(), setting -> !told.contains(setting.key()) && settings.has(setting));
        if (!rest.isEmpty()) {
            say(
                    "Further settings: {0}.",
                    settings.spelled(rest).entrySet().stream()
                            .map(entry -> "--" + entry.getKey()
                                    + (entry.getValue().equals("true") ? "" : " " + entry.getValue()))
                            .collect(Collectors.joining("; ")));
        }
    }

    String text() {
        return sentences.stream().filter(sentence -> !sentence.isEmpty()).collect(Collectors.joining(" "));
    }

    List<String> references() {
        return Each.map(cited, References::entry);
    }

    /** Any value of a setting or of a description, as running text. */
    static String spell(Object value) {
        return switch (value) {
            case Double number -> Numbers.rounded(number, 6);
            case Integer number -> spell(number.longValue());
            case Long number -> Math.abs(number) < 10_000 ? number.toString() : Text.format("%,d", number);
            case Enum<?> choice -> Text.spelling(choice);
            case Bounds span -> spell(span.from()) + " to " + spell(span.to());
            case List<?> items -> items.stream().map(Prose::spell).collect(Collectors.joining(", "));
            case Description entries ->
                entries.entries().entrySet().stream()
                        .map(entry -> entry.getKey() + " " + spell(entry.getValue()))
                        .collect(Collectors.joining(", ", "(", ")"));
            default -> value.toString();
        };
    }
}
