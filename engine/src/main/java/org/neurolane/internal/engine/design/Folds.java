package org.neurolane.internal.engine.design;

import java.util.Locale;
import org.neurolane.BadInputException;

/** How examples are dealt into folds. {@code count} matters for {@link Kind#DEALT} only. */
public record Folds(Kind kind, int count) {
    public static final Folds AUTO = new Folds(Kind.AUTO, 0);
    public static final Folds LEAVE_ONE_OUT = new Folds(Kind.LOO, 0);
    public static final Folds GROUPS = new Folds(Kind.GROUPS, 0);
    static final Folds NONE = new Folds(Kind.NONE, 0);

    /** The kinds, as {@code --folds} spells them. */
    public enum Kind {
        /** Five folds, or what the rest of the design implies. */
        AUTO,
        DEALT,
        LOO,
        GROUPS,
        /** One set trains and another tests. */
        NONE
    }

    public static Folds of(int count) {
        if (count < 2) {
            throw new BadInputException("--folds must be at least 2, not " + count + ".");
        }
        return new Folds(Kind.DEALT, count);
    }

    public static Folds parse(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "loo" -> LEAVE_ONE_OUT;
            case "groups" -> GROUPS;
            case String digits when digits.matches("-?\\d{1,9}") -> of(Integer.parseInt(digits));
            default -> throw new BadInputException("--folds cannot be '" + text + "'. Give a number, loo or groups.");
        };
    }

    Object describe() {
        return kind == Kind.DEALT ? count : kind;
    }
}
