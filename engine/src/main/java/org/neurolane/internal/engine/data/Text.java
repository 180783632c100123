package org.neurolane.internal.engine.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Words for messages, and the spelling of named choices. */
public final class Text {
    private static final int LISTED = 12;

    private Text() {}

    /** Joins items with commas, cutting a long list short. */
    public static String list(Collection<?> items) {
        String shown = items.stream().limit(LISTED).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() > LISTED ? shown + " and " + (items.size() - LISTED) + " more" : shown;
    }

    /** {@code 1 trial}, {@code 2 trials}. */
    public static String count(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
    }

    /** Formats numbers the same way in every locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a run-time dependency.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** A choice as flags and files spell it: {@code balanced-accuracy}. */
    public static String spelling(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The choice with this spelling, in any letter case. */
    public static <E extends Enum<E>> Optional<E> find(Class<E> type, String spelling) {
        String wanted = spelling.strip().replace('_', '-');
        return Arrays.stream(type.getEnumConstants())
                .filter(choice -> spelling(choice).equalsIgnoreCase(wanted))
                .findFirst();
    }

    /** As {@link #find}. {@code what} names it in the error. */
    public static <E extends Enum<E>> E choice(Class<E> type, String what, String spelling) {
        return find(type, spelling)
                .orElseThrow(() -> new InputProblem(
                        "%s cannot be '%s'.", "Choose from: %s.", what, spelling, String.join(", ", spellings(type))));
    }

    public static List<String> spellings(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants()).map(Text::spelling).toList();
    }

    /** {@code a, b and c}, or with another last word. */
    public static String series(List<String> items, String last) {
        return items.size() < 2
                ? String.join("", items)
                : String.join(", ", items.subList(0, items.size() - 1)) + " " + last + " " + items.getLast();
    }

    public static String capital(String words) {
        return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** A label for the middle of a sentence: abbreviations and people keep their capitals. */
    public static String inline(String label) {
        boolean plain = label.matches("[A-Z][a-z]+.*") && !label.matches("(Fisher|Pearson|Spearman|Kendall|Cohen).*");
        return plain ? Character.toLowerCase(label.charAt(0)) + label.substring(1) : label;
    }

    /** {@code a (3), b (4)}; the names alone where there is not a count for each. */
    public static String counted(List<String> names, List<String> counts) {
        return list(IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + (counts.size() == names.size() ? " (" + counts.get(i) + ")" : ""))
                .toList());
    }
}
