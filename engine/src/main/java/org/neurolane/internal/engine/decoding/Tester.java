package org.neurolane.internal.engine.decoding;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.models.Decisions;
import org.neurolane.internal.engine.models.FitContext;
import org.neurolane.internal.engine.models.Labellings;
import org.neurolane.internal.engine.models.Linear;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.cpu.scoring.ScoreSums;
import org.neurolane.internal.kernels.cpu.scoring.Scorer;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.FoldModels;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Truth;

/**
 * Scores trained folds on their test examples, each lane against one labelling or several. Scores are means over folds,
 * as [metric][time][lane][labelling][test time].
 */
final class Tester {
    private final FitContext context;
    private final Scoring scoring;
    private final int[] rows;
    private final List<TestSet> sets = new ArrayList<>();
    private final int lanes;
    private final int each;
    private final float[] noIntercepts;

    /** Examples that are scored together: one fold's, or where a fold is too small, those of all folds. */
    record TestSet(List<TrainedFold> folds, int[] examples, List<Truth> truths) {}

    /**
     * The test at the training times.
     *
     * @param observed what the first lane did in each test set
     */
    record OwnTimes(float[] scores, List<Observed> observed) {}

    /**
     * One test set's outcome.
     *
     * @param decisions the first lane's are the first rows, [example][time]
     * @param scores [metric][time]
     */
    record Observed(TestSet set, Matrix decisions, float[][] scores) {}

    Tester(
            FitContext context,
            Scoring scoring,
            Partition partition,
            int[][] sources,
            int each,
            List<TrainedFold> folds) {
        this.context = context;
        this.scoring = scoring;
        rows = partition.examples().rows();
        this.each = each;
        lanes = sources.length / each;
        noIntercepts = new float[scoring.outputs()];
        for (int first = 0, count = partition.pooled() ? folds.size() : 1; first < folds.size(); first += count) {
            List<TrainedFold> together = folds.subList(first, first + count);
            int[] examples = count == 1
                    ? together.getFirst().split().test()
                    : together.stream()
                            .flatMapToInt(fold -> Arrays.stream(fold.split().test()))
                            .toArray();
            List<Truth> truths = Labellings.of(partition.targets().test(), sources, examples, scoring.classes())
                    .truths();
            sets.add(new TestSet(together, examples, truths));
        }
    }

    OwnTimes atOwnTimes(TimeBlock data) {
        var scorer = new Scorer(context.host(), scoring);
        var sums = new ScoreSums(scoring.measures().size(), lanes * each, data.times());
        List<Observed> observed = new ArrayList<>();
        for (TestSet set : sets) {
            List<Matrix> parts = new ArrayList<>();
            for (TrainedFold fold : set.folds) {
                parts.add(
                        fold.fitted().decide(context.host(), data, fold.split().test()));
            }
            Matrix decisions = Decisions.pool(parts);
            score(scorer, decisions, set, (scores, labelling) -> {
                sums.add(labelling, 0, scores);
                if (labelling == 0) {
                    observed.add(new Observed(
                            set,
                            decisions,
                            Arrays.stream(scores).map(float[]::clone).toArray(float[][]::new)));
                }
            });
        }
        return new OwnTimes(timesBeforeLanes(sums.mean(sets.size()), data.times()), observed);
    }

    /** Hands on the scores of each labelling of each lane, and its place among all of them. */
    private void score(Scorer scorer, Matrix decisions, TestSet set, ObjIntConsumer<float[][]> into) {
        for (int lane = 0; lane < lanes; lane++) {
            int first = lane * each;
            scorer.scoreEach(
                    decisions,
                    lane * scoring.outputs(),
                    noIntercepts,
                    0,
                    set.truths.subList(first, first + each),
                    (scores, truth) -> into.accept(scores, first + truth));
        }
    }

    /** From [metric][labelling][time] to [metric][time][labelling]. */
    private float[] timesBeforeLanes(float[] scores, int times) {
        int labellings = lanes * each;
        float[] transposed = new float[scores.length];
        for (int metricAt = 0; metricAt < scores.length; metricAt += labellings * times) {
            for (int labelling = 0; labelling < labellings; labelling++) {
                for (int time = 0; time < times; time++) {
                    transposed[metricAt + time * labellings + labelling] = scores[metricAt + labelling * times + time];
                }
            }
        }
        return transposed;
    }

    float[] atAllTimes(Features features, int times, boolean linear) {
        return linear && sets.getFirst().folds.size() == 1 ? fused(features, times) : throughDecisions(features, times);
    }

    /** Hands the weights to the backend, whose decision values never reach memory. */
    private float[] fused(Features features, int times) {
        int perTime = lanes * scoring.outputs();
        List<FoldModels> folds = new ArrayList<>();
        for (TestSet set : sets) {
            Fits stacked = Fits.empty(times * perTime, features.features());
            for (int time = 0; time < times; time++) {
                Fits fits = ((Linear) set.folds.getFirst().predictors().get(time)).fits();
                for (int row = 0; row < perTime; row++) {
                    stacked.copyRow(time * perTime + row, fits, row);
                }
            }
            folds.add(new FoldModels(stacked, Each.take(rows, set.examples), set.truths, each));
        }
        return context.decoders().generalize(folds, features, scoring);
    }

    private float[] throughDecisions(Features features, int times) {
        var scorer = new Scorer(context.host(), scoring);
        var sums = new ScoreSums(scoring.measures().size(), times * lanes * each, features.times());
        for (int index = 0; index < features.count(); index++) {
            float[] strip = features.strip(index);
            for (TestSet set : sets) {
                List<Matrix> tests = Each.map(
                        set.folds,
                        fold -> features.unrolled(
                                strip, Each.take(rows, fold.split().test())));
                for (int time = 0; time < times; time++) {
                    List<Matrix> parts = new ArrayList<>();
                    for (int fold = 0; fold < tests.size(); fold++) {
                        parts.add(set.folds.get(fold).predictors().get(time).decide(context.host(), tests.get(fold)));
                    }
                    int first = time * lanes * each;
                    int firstTime = index * PANEL;
                    score(
                            scorer,
                            Decisions.pool(parts),
                            set,
                            (scores, labelling) -> sums.add(first + labelling, firstTime, scores));
                }
            }
        }
        return sums.mean(sets.size());
    }
}
