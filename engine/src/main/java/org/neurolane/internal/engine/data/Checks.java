package org.neurolane.internal.engine.data;

import org.neurolane.BadInputException;

/** Checks of settings. */
public final class Checks {
    private Checks() {}

    /** Refuses with a message for the user unless the condition holds. */
    public static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new BadInputException(otherwise);
        }
    }
}
