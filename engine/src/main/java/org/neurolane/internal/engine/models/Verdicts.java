package org.neurolane.internal.engine.models;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.scoring.Scorer;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Truth;

/** What the models of all lanes say of one test set at up to 16 times, kept until it is scored. For one thread. */
public sealed interface Verdicts permits Verdicts.Whole, PairVerdicts {
    /**
     * For test examples that have these labellings, {@code each} for a lane. Both kinds give the same bits.
     *
     * @param scorer scores by {@code scoring}
     */
    static Verdicts of(Primitives host, Scorer scorer, Scoring scoring, List<Truth> truths, int each) {
        return condenses(scoring)
                ? new PairVerdicts(host, scoring, truths, each)
                : new Whole(scorer, scoring, truths, each, new ArrayList<>());
    }

    /** Whether only a part of the decisions is kept, which pays from about 16 classes on. */
    static boolean condenses(Scoring scoring) {
        return scoring.classes() > 2 && scoring.outputs() >= 8 * scoring.classes();
    }

    /** The floats that one lane keeps of an example. */
    static long floatsPerExample(Scoring scoring, int each) {
        return PANEL * (condenses(scoring) ? (2L + each) * scoring.classes() : scoring.outputs());
    }

    /** The floats of the decisions that are being made for some examples, and of one time's on their way there. */
    static long floatsWhileDeciding(Scoring scoring, int lanes, long examples) {
        long rows = (long) lanes * scoring.outputs();
        return condenses(scoring) ? PairVerdicts.FLOATS_AT_ONCE + 3 * PANEL * rows : 2 * rows * examples;
    }

    /** Takes the next examples. Given places among them, {@code decide} gives their {@link Decisions}. */
    void add(int count, int times, Function<int[], Matrix> decide);

    /** Hands on [measure][time] for each labelling, and its place among them. The next call overwrites the array. */
    void score(ObjIntConsumer<float[][]> into);

    /** Fills in the first lane's decision value, or with more than two classes its score for each. */
    void values(int example, int time, double[] into);

    /** Keeps the decisions as they are. */
    record Whole(Scorer scorer, Scoring scoring, List<Truth> truths, int each, List<Matrix> parts) implements Verdicts {
        @Override
        public void add(int count, int times, Function<int[], Matrix> decide) {
            parts.add(decide.apply(Each.index(count)));
        }

        private Matrix decisions() {
            if (parts.size() > 1) {
                Matrix pooled = Decisions.pool(parts);
                parts.clear();
                parts.add(pooled);
            }
            return parts.getFirst();
        }

        @Override
        public void score(ObjIntConsumer<float[][]> into) {
            float[] noIntercepts = new float[scoring.outputs()];
            for (int lane = 0; lane < truths.size() / each; lane++) {
                int first = lane * each;
                scorer.scoreEach(
                        decisions(),
                        lane * scoring.outputs(),
                        noIntercepts,
                        0,
                        truths.subList(first, first + each),
                        (scores, truth) -> into.accept(scores, first + truth));
            }
        }

        @Override
        public void values(int example, int time, double[] into) {
            Matrix decisions = decisions();
            double[] outputs = into.length == 1 ? into : new double[scoring.outputs()];
            for (int output = 0; output < outputs.length; output++) {
                outputs[output] = decisions.get(output, example * PANEL + time);
            }
            if (into.length > 1) {
                scoring.readout().classify(outputs, into);
            }
        }
    }
}
