package org.neurolane.internal.engine.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.scoring.Scorer;
import org.neurolane.internal.kernels.decoding.Measure;
import org.neurolane.internal.kernels.decoding.Readout;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Truth;

class VerdictsTest {
    private static final Primitives HOST = Resources.defaults().backend().host();
    private static final int CLASSES = 30;
    private static final int EXAMPLES = 200;
    private static final int LANES = 2;
    private static final int TIMES = 3;

    /** Whole numbers, of which many tie. */
    private static Matrix decisions(int rows, int[] examples) {
        var decisions = new Matrix(rows, examples.length * PANEL);
        for (int i = 0; i < examples.length; i++) {
            var random = new SplittableRandom(examples[i]);
            for (int cell = 0; cell < rows * TIMES; cell++) {
                decisions.set(cell / TIMES, i * PANEL + cell % TIMES, 100 * random.nextInt(-3, 4));
            }
        }
        return decisions;
    }

    /** The scores of all labellings, and then the values of all examples. */
    private static List<float[]> outcome(Verdicts verdicts, int rows) {
        verdicts.add(170, TIMES, places -> decisions(rows, places));
        verdicts.add(30, TIMES, places -> decisions(rows, Each.ints(places.length, i -> 170 + places[i])));
        List<float[]> outcome = new ArrayList<>();
        verdicts.score((scores, _) -> Arrays.stream(scores).forEach(row -> outcome.add(Arrays.copyOf(row, TIMES))));
        double[] values = new double[CLASSES];
        for (int cell = 0; cell < EXAMPLES * TIMES; cell++) {
            verdicts.values(cell / TIMES, cell % TIMES, values);
            outcome.add(Each.floats(CLASSES, c -> values[c]));
        }
        return outcome;
    }

    @ParameterizedTest
    @EnumSource(names = {"VOTE", "SUMMED"})
    void pairsInPiecesGiveTheBitsOfAllDecisions(Readout readout) {
        var scoring = new Scoring(readout, CLASSES, List.of(Measure.ACCURACY, Measure.AUC, Measure.F1));
        var random = new SplittableRandom(1);
        List<Truth> truths =
                Each.list(2 * LANES, _ -> Truth.of(Each.doubles(EXAMPLES, _ -> random.nextInt(CLASSES)), CLASSES));
        var scorer = new Scorer(HOST, scoring);
        Verdicts pieces = Verdicts.of(HOST, scorer, scoring, truths, 2);
        assertThat(pieces).isInstanceOf(PairVerdicts.class);
        int rows = LANES * scoring.outputs();
        assertThat(outcome(pieces, rows))
                .containsExactlyElementsOf(
                        outcome(new Verdicts.Whole(scorer, scoring, truths, 2, new ArrayList<>()), rows));
    }
}
