package org.neurolane.internal.engine.models;

import org.neurolane.BadInputException;
import org.neurolane.internal.engine.result.Description;

/**
 * How a search judges its candidates inside the training examples.
 *
 * @param nested every inner fold is tested; otherwise only the first, as a development fold
 */
public record Tuning(int folds, boolean nested) {
    public static final Tuning DEFAULT = new Tuning(5, true);

    public Tuning {
        if (folds < 2) {
            throw new BadInputException("--search-folds must be at least 2, not " + folds + ".");
        }
    }

    public Description describe() {
        return new Description()
                .put("search", nested ? "nested" : "development")
                .put("search-folds", folds);
    }
}
