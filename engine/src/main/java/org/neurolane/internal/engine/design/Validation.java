package org.neurolane.internal.engine.design;

import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;

/**
 * The settings of cross-validation and of the permutation test.
 *
 * @param bothWays in cross-classification, also train on the test set and test on the training set
 */
public record Validation(Folds folds, int repeats, int permutations, long seed, boolean bothWays) {
    public static final Validation DEFAULT = new Validation(Folds.AUTO, 1, 0, 0, false);

    private static final int MOST_REPEATS = 10_000;
    private static final int MOST_PERMUTATIONS = 1_000_000;

    public Validation {
        if (repeats < 1 || repeats > MOST_REPEATS) {
            throw new BadInputException(Text.format("--repeats must be from 1 to %,d, not %d.", MOST_REPEATS, repeats));
        }
        if (permutations < 0 || permutations > MOST_PERMUTATIONS) {
            throw new BadInputException(
                    Text.format("--permutations must be from 0 to %,d, not %d.", MOST_PERMUTATIONS, permutations));
        }
    }

    public Validation withFolds(Folds other) {
        return new Validation(other, repeats, permutations, seed, bothWays);
    }

    public Validation withRepeats(int count) {
        return new Validation(folds, count, permutations, seed, bothWays);
    }

    public Validation withPermutations(int count) {
        return new Validation(folds, repeats, count, seed, bothWays);
    }

    public Validation withSeed(long other) {
        return new Validation(folds, repeats, permutations, other, bothWays);
    }

    public Validation withBothWays() {
        return new Validation(folds, repeats, permutations, seed, true);
    }

    public Description describe() {
        return new Description()
                .put("folds", folds.describe())
                .put("repeats", repeats)
                .put("permutations", permutations)
                .put("seed", seed)
                .put("both-ways", bothWays ? true : null);
    }
}
