package org.neurolane.internal.engine.design;

import org.neurolane.BadInputException;
import org.neurolane.Balance;
import org.neurolane.Remainder;
import org.neurolane.internal.engine.result.Description;

/**
 * How trials become the examples that a model sees.
 *
 * @param supertrials the trials in an average; 1 for none
 */
public record Sampling(
        Balance balance, int supertrials, boolean consecutive, Remainder remainder, boolean blockAverages) {
    public static final Sampling DEFAULT = new Sampling(Balance.NONE, 1, false, Remainder.DISCARD, false);

    public Sampling {
        if (supertrials < 1) {
            throw new BadInputException("--supertrials must be at least 1, not " + supertrials + ".");
        }
        if (supertrials > 1 && blockAverages) {
            throw new BadInputException("--supertrials and --block-averages both average trials. Choose one.");
        }
    }

    public Sampling withBalance(Balance other) {
        return new Sampling(other, supertrials, consecutive, remainder, blockAverages);
    }

    public Sampling withSupertrials(int size, boolean inOrder, Remainder rule) {
        return new Sampling(balance, size, inOrder, rule, blockAverages);
    }

    public Sampling withBlockAverages() {
        return new Sampling(balance, supertrials, consecutive, remainder, true);
    }

    public boolean averages() {
        return supertrials > 1 || blockAverages;
    }

    public Description describe() {
        var description = new Description()
                .put("balance", balance == Balance.NONE ? null : balance)
                .put("block-averages", blockAverages ? true : null);
        return supertrials == 1
                ? description
                : description
                        .put("supertrials", supertrials)
                        .put("consecutive", consecutive)
                        .put("remainder", remainder);
    }
}
