package org.neurolane.internal.engine.settings;

/** How examples are dealt into folds. {@code count} matters for {@link Kind#DEALT} only. */
public record Folds(Kind kind, int count) {
    public static final Folds LEAVE_ONE_OUT = new Folds(Kind.LOO, 0);
    public static final Folds GROUPS = new Folds(Kind.GROUPS, 0);

    /** One set trains and another tests. It follows from the data, so results record it and users cannot give it. */
    public static final Folds NONE = new Folds(Kind.NONE, 0);

    static final ValueType<Folds> TYPE = ValueType.<Folds>of(
                    "integer",
                    item -> item.equals("none")
                            ? NONE
                            : of(ValueType.INTEGER.reader().apply(item)))
            .writtenAs(folds -> folds.equals(NONE) ? "none" : (Object) folds.count)
            .or("loo", LEAVE_ONE_OUT)
            .or("groups", GROUPS);

    public enum Kind {
        DEALT,
        LOO,
        GROUPS,
        NONE
    }

    public static Folds of(int count) {
        return new Folds(Kind.DEALT, count);
    }
}
