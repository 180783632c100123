package org.neurolane.internal.kernels.decoding;

import java.util.List;

/**
 * The models trained in one fold, and its test trials. A model has as many rows as the readout has outputs, and is
 * scored {@code each} times in a row. Score s is against truth s mod truths.
 *
 * @param trials the test trials' places in the strips
 * @param truths labellings of the test trials: {@code each} for every lane
 */
public record FoldModels(Fits fits, int[] trials, List<Truth> truths, int each) {
    public FoldModels(Fits fits, int[] trials, List<Truth> truths) {
        this(fits, trials, truths, 1);
    }

    /** The truths of one model. */
    public List<Truth> truths(int model) {
        int first = model % (truths.size() / each) * each;
        return truths.subList(first, first + each);
    }
}
