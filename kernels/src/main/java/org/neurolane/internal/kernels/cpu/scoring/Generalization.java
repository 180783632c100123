package org.neurolane.internal.kernels.cpu.scoring;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Decoders;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.FoldModels;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Strips;
import org.neurolane.internal.kernels.decoding.Truth;

/** Multiplies a block of models by a strip of test times, and scores the products while they are in the cache. */
public final class Generalization {
    /** Decision values held at once. Measured: fewer stream the test data too often, more fall out of the cache. */
    private static final int BLOCK_FLOATS = 1 << 18;

    /** Even with many test trials, each pass over their data serves this many rows of weights. */
    private static final int FEWEST_ROWS = 48;

    private Generalization() {}

    /** As {@link Decoders#generalize}. */
    public static float[] score(Primitives primitives, List<FoldModels> folds, Strips test, Scoring scoring) {
        int outputs = scoring.outputs();
        int models = folds.getFirst().fits().rows() / outputs;
        int mostTrials = 0;
        for (FoldModels fold : folds) {
            mostTrials = Math.max(mostTrials, fold.trials().length);
        }
        // A multiple of the rows of the largest register tile.
        int block = Math.min(
                models,
                Math.max(Math.ceilDiv(FEWEST_ROWS, outputs * 6), BLOCK_FLOATS / (mostTrials * PANEL * outputs * 6))
                        * 6);
        var decisions = new Matrix(block * outputs, mostTrials * PANEL);
        var scorer = new Scorer(primitives, scoring);
        int each = folds.getFirst().each();
        var sums = new ScoreSums(scoring.measures().size(), models * each, test.times());
        List<Fold> tests = new ArrayList<>();
        for (FoldModels fold : folds) {
            tests.add(Fold.of(fold, test));
        }
        for (int index = 0; index < test.count(); index++) {
            float[] strip = test.strip(index);
            for (Fold fold : tests) {
                for (int first = 0; first < models; first += block) {
                    int count = Math.min(block, models - first);
                    primitives.multiplyPanels(
                            fold.fits.weights(), first * outputs, count * outputs, strip, fold.panels, decisions);
                    for (int model = first; model < first + count; model++) {
                        List<Truth> truths = fold.truths.get(model % fold.truths.size());
                        for (int truth = 0; truth < each; truth++) {
                            float[][] scores = scorer.score(
                                    decisions,
                                    (model - first) * outputs,
                                    fold.fits.intercepts(),
                                    model * outputs,
                                    truths,
                                    truth);
                            sums.add(model * each + truth, index * PANEL, scores);
                        }
                    }
                }
            }
        }
        return sums.mean(folds.size());
    }

    /**
     * What the loop needs of a fold.
     *
     * @param panels where its test trials start in a strip
     * @param truths for each lane
     */
    private record Fold(Fits fits, int[] panels, List<List<Truth>> truths) {
        static Fold of(FoldModels fold, Strips test) {
            int[] panels = new int[fold.trials().length];
            Arrays.setAll(panels, i -> test.offset(fold.trials()[i]));
            List<List<Truth>> truths = new ArrayList<>();
            for (int lane = 0; lane < fold.truths().size() / fold.each(); lane++) {
                truths.add(List.copyOf(fold.truths(lane)));
            }
            return new Fold(fold.fits(), panels, truths);
        }
    }
}
