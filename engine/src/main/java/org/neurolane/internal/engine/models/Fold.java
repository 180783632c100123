package org.neurolane.internal.engine.models;

/**
 * The training examples of one fold.
 *
 * @param rows [training examples]: their places in a block, ascending
 * @param groups if not empty, each training example's group, which inner folds keep together
 */
public record Fold(int[] rows, int[] groups, Labellings labels, FitContext context) {
    /** The same, for a block that starts this many times later. */
    Fold from(int time) {
        return new Fold(rows, groups, labels, context.from(time));
    }
}
