package org.neurolane.internal.engine.settings;

import java.util.function.Predicate;
import org.neurolane.internal.engine.data.InputProblem;

/**
 * Where a setting applies.
 *
 * @param words complete "applies only", and name settings as an {@link InputProblem} does
 */
public record Condition(String words, Predicate<Settings> test) {
    public Condition or(Condition other) {
        return new Condition(words + ", or " + other.words, test.or(other.test));
    }

    public Condition negated() {
        return new Condition(words.replaceFirst("^with ", "without "), test.negate());
    }
}
