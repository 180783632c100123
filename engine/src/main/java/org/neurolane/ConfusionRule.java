package org.neurolane;

/**
 * The four steps from a confusion matrix to dissimilarities, as in MatClassRSA.
 *
 * @param power the k of the power and logarithmic conversions
 */
public record ConfusionRule(Normalise normalise, Symmetrise symmetrise, Convert convert, int power, Rank rank) {
    public static final ConfusionRule DEFAULT =
            new ConfusionRule(Normalise.SUM, Symmetrise.ARITHMETIC, Convert.LINEAR, 1, Rank.NONE);

    /** What each row is divided by. */
    public enum Normalise {
        SUM,
        DIAGONAL,
        NONE
    }

    /** The mean that replaces the entries (i, j) and (j, i). */
    public enum Symmetrise {
        ARITHMETIC,
        GEOMETRIC,
        HARMONIC,
        NONE
    }

    /** From a similarity s to 1 − s, 1 − sᵏ or 1 − log(ks + 1) / log(k + 1). */
    public enum Convert {
        LINEAR,
        POWER,
        LOGARITHMIC,
        NONE
    }

    /** Ranks of the entries below the diagonal, with ties averaged, or those as a percentage of the pairs. */
    public enum Rank {
        NONE,
        RANK,
        PERCENT
    }

    public ConfusionRule {
        if (power < 1) {
            throw new BadInputException("The power must be at least 1, not " + power + ".");
        }
        if (power != 1 && convert != Convert.POWER && convert != Convert.LOGARITHMIC) {
            throw new BadInputException("A power other than 1 needs Convert.POWER or Convert.LOGARITHMIC.");
        }
    }
}
