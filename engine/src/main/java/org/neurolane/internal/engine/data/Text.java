package org.neurolane.internal.engine.data;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.neurolane.BadInputException;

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

    /** The choice with this spelling. {@code setting} names it in the error. */
    public static <E extends Enum<E>> E choice(Class<E> type, String setting, String spelling) {
        List<E> choices = List.of(type.getEnumConstants());
        return choices.stream()
                .filter(choice ->
                        spelling(choice).equalsIgnoreCase(spelling.strip().replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new BadInputException("%s cannot be '%s'. Choose from: %s."
                        .formatted(
                                setting,
                                spelling,
                                choices.stream().map(Text::spelling).collect(Collectors.joining(", ")))));
    }
}
