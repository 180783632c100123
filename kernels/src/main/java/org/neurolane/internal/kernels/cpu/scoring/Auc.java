package org.neurolane.internal.kernels.cpu.scoring;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Readout;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Truth;

/**
 * The area under the ROC curve, as the share of pairs of trials in the right order. With several classes it is the
 * mean over pairs of classes (Hand and Till 2001), each judged by the output that separates the two.
 */
final class Auc {
    private final Primitives primitives;
    private final Scoring scoring;
    private final Wins counter;
    /** [labelling][time]. */
    private Matrix wins = new Matrix(1, PANEL);

    private float[] difference = {};

    Auc(Primitives primitives, Scoring scoring) {
        this.primitives = primitives;
        this.scoring = scoring;
        counter = new Wins(primitives);
    }

    /** Scores one of several labellings. They are asked for in order, and with two classes the first counts for all. */
    void score(Matrix decisions, int firstRow, List<Truth> truths, int labelling, float[] scores) {
        Truth truth = truths.get(labelling);
        Arrays.fill(scores, 0);
        if (scoring.readout() != Readout.SIGN) {
            scorePairs(decisions, firstRow, truth, scores);
            return;
        }
        if (labelling == 0) {
            wins = wins.rows() < truths.size() ? new Matrix(truths.size(), PANEL) : wins;
            counter.countEach(decisions.data(), firstRow * decisions.stride(), truths, wins);
        }
        addShares(labelling, truth.panels()[1], truth.panels()[0], scores);
    }

    private void scorePairs(Matrix decisions, int firstRow, Truth truth, float[] scores) {
        int classes = scoring.classes();
        int pairs = 0;
        for (int first = 0; first < classes; first++) {
            for (int second = first + 1; second < classes; second++) {
                int[] lower = truth.panels()[first];
                int[] higher = truth.panels()[second];
                if (lower.length == 0 || higher.length == 0) {
                    continue;
                }
                if (scoring.readout() == Readout.LARGEST) {
                    subtract(decisions, firstRow + second, firstRow + first, higher);
                    subtract(decisions, firstRow + second, firstRow + first, lower);
                    counter.count(difference, 0, higher, lower, wins, 0);
                } else {
                    int row = firstRow + Readout.pair(first, second, classes);
                    counter.count(decisions.data(), row * decisions.stride(), higher, lower, wins, 0);
                }
                addShares(0, higher, lower, scores);
                pairs++;
            }
        }
        for (int cell = 0; cell < PANEL; cell++) {
            scores[cell] /= pairs;
        }
    }

    private void addShares(int labelling, int[] higher, int[] lower, float[] scores) {
        float total = (float) lower.length * higher.length;
        for (int cell = 0; cell < PANEL; cell++) {
            scores[cell] += wins.get(labelling, cell) / total;
        }
    }

    private void subtract(Matrix decisions, int row, int otherRow, int[] panels) {
        if (difference.length < decisions.stride()) {
            difference = new float[decisions.stride()];
        }
        for (int panel : panels) {
            System.arraycopy(decisions.data(), row * decisions.stride() + panel, difference, panel, PANEL);
            primitives.combine(
                    -1, decisions.data(), otherRow * decisions.stride() + panel, 1, difference, panel, PANEL);
        }
    }
}
