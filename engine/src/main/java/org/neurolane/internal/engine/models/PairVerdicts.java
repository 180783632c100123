package org.neurolane.internal.engine.models;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.scoring.Scorer;
import org.neurolane.internal.kernels.decoding.Measure;
import org.neurolane.internal.kernels.decoding.Readout;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Truth;

/**
 * The verdicts of a model for each pair of many classes. Their decisions are made for a few examples at a time, and only
 * what scores need is kept: the winning class, and for AUC the pairs that an example's own class is in. Both take a row
 * for each class, holding [example][16 times], and are scored as a model with an output for each class would be.
 */
final class PairVerdicts implements Verdicts {
    /** The decisions that are held at once. */
    static final int FLOATS_AT_ONCE = 1 << 20;

    private final Primitives host;
    private final Scoring scoring;
    private final List<Truth> truths;
    private final int each;
    private final int classes;

    /** The first lane's scores of the classes. */
    private final Matrix classScores;
    /** [lane × class]: 1 for the winner. The class scores would not do, since single precision can make them tie. */
    private final Matrix winners;
    /** [labelling × class]: by how much the class beats the example's own, in the model of the two. */
    private final Matrix margins;

    private int examples;

    PairVerdicts(Primitives host, Scoring scoring, List<Truth> truths, int each) {
        this.host = host;
        this.scoring = scoring;
        this.truths = truths;
        this.each = each;
        classes = scoring.classes();
        int columns = truths.getFirst().targets().length * PANEL;
        classScores = new Matrix(classes, columns);
        winners = new Matrix(truths.size() / each * classes, columns);
        margins = new Matrix(truths.size() * classes, columns);
    }

    @Override
    public void add(int count, int times, Function<int[], Matrix> decide) {
        int lanes = truths.size() / each;
        int atOnce = Math.ceilDiv(FLOATS_AT_ONCE / PANEL, lanes * scoring.outputs());
        for (int first = 0; first < count; first += atOnce) {
            int start = first;
            Matrix decisions = decide.apply(Each.ints(Math.min(atOnce, count - first), i -> start + i));
            for (int column = 0; column < decisions.columns(); column += PANEL, examples++) {
                for (int lane = 0; lane < lanes; lane++) {
                    keepWinners(decisions, column, lane, times);
                }
                for (int labelling = 0; labelling < truths.size(); labelling++) {
                    keepMargins(decisions, column, labelling);
                }
            }
        }
    }

    private void keepWinners(Matrix decisions, int column, int lane, int times) {
        double[] outputs = new double[scoring.outputs()];
        double[] scores = new double[classes];
        for (int time = 0; time < times; time++) {
            for (int pair = 0; pair < outputs.length; pair++) {
                outputs[pair] = decisions.get(lane * outputs.length + pair, column + time);
            }
            int winner = scoring.readout().classify(outputs, scores);
            winners.set(lane * classes + winner, examples * PANEL + time, 1);
            for (int c = 0; c < classes && lane == 0; c++) {
                classScores.set(c, examples * PANEL + time, (float) scores[c]);
            }
        }
    }

    private void keepMargins(Matrix decisions, int column, int labelling) {
        int own = (int) truths.get(labelling).targets()[examples];
        int firstRow = labelling / each * scoring.outputs();
        for (int other : Each.where(classes, c -> c != own)) {
            int row = firstRow + Readout.pair(Math.min(own, other), Math.max(own, other), classes);
            for (int time = 0; time < PANEL; time++) {
                float output = decisions.get(row, column + time);
                margins.set(labelling * classes + other, examples * PANEL + time, other > own ? output : -output);
            }
        }
    }

    @Override
    public void score(ObjIntConsumer<float[][]> into) {
        List<Measure> measures = scoring.measures();
        var scores = new float[measures.size()][];
        float[] noIntercepts = new float[classes];
        for (int labelling = 0; labelling < truths.size(); labelling++) {
            for (int i = 0; i < scores.length; i++) {
                var scorer = new Scorer(host, new Scoring(Readout.LARGEST, classes, List.of(measures.get(i))));
                boolean ranks = measures.get(i) == Measure.AUC;
                int firstRow = (ranks ? labelling : labelling / each) * classes;
                scores[i] =
                        scorer.score(ranks ? margins : winners, firstRow, noIntercepts, 0, truths.get(labelling))[0];
            }
            into.accept(scores, labelling);
        }
    }

    @Override
    public void values(int example, int time, double[] into) {
        Arrays.setAll(into, c -> classScores.get(c, example * PANEL + time));
    }
}
