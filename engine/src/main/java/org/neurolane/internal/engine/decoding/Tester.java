package org.neurolane.internal.engine.decoding;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.features.Features;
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

/** Scores trained folds on their test examples. Scores are means over folds, as [metric][time][lane][test time]. */
final class Tester {
    private final FitContext context;
    private final Scoring scoring;
    private final int[] rows;
    private final List<TestSet> sets = new ArrayList<>();
    private final int times;
    private final int lanes;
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

    Tester(FitContext context, Scoring scoring, Partition partition, int[][] sources, List<TrainedFold> folds) {
        this.context = context;
        this.scoring = scoring;
        rows = partition.examples().rows();
        times = folds.getFirst().predictors().size();
        lanes = sources.length;
        noIntercepts = new float[scoring.outputs()];
        for (int first = 0, each = partition.pooled() ? folds.size() : 1; first < folds.size(); first += each) {
            List<TrainedFold> together = folds.subList(first, first + each);
            int[] examples = each == 1
                    ? together.getFirst().split().test()
                    : together.stream()
                            .flatMapToInt(fold -> Arrays.stream(fold.split().test()))
                            .toArray();
            List<Truth> truths = Labellings.of(partition.targets().test(), sources, examples, scoring.classes())
                    .truths();
            sets.add(new TestSet(together, examples, truths));
        }
    }

    OwnTimes atOwnTimes(Matrix[] features) {
        var scorer = new Scorer(context.host(), scoring);
        var sums = new ScoreSums(scoring.measures().size(), lanes, times);
        List<Observed> observed = new ArrayList<>();
        for (TestSet set : sets) {
            List<Matrix> parts = new ArrayList<>();
            for (TrainedFold fold : set.folds) {
                parts.add(Decisions.atOwnTimes(
                        context.host(),
                        fold.predictors(),
                        features,
                        fold.split().test()));
            }
            Matrix decisions = Decisions.pool(parts);
            for (int lane = 0; lane < lanes; lane++) {
                float[][] scores =
                        scorer.score(decisions, lane * scoring.outputs(), noIntercepts, 0, set.truths.get(lane));
                sums.add(lane, 0, scores);
                if (lane == 0) {
                    observed.add(new Observed(
                            set,
                            decisions,
                            Arrays.stream(scores).map(float[]::clone).toArray(float[][]::new)));
                }
            }
        }
        return new OwnTimes(timesBeforeLanes(sums.mean(sets.size())), observed);
    }

    /** From [metric][lane][time] to [metric][time][lane]. */
    private float[] timesBeforeLanes(float[] scores) {
        float[] transposed = new float[scores.length];
        for (int metricAt = 0; metricAt < scores.length; metricAt += lanes * times) {
            for (int lane = 0; lane < lanes; lane++) {
                for (int time = 0; time < times; time++) {
                    transposed[metricAt + time * lanes + lane] = scores[metricAt + lane * times + time];
                }
            }
        }
        return transposed;
    }

    float[] atAllTimes(Features features, boolean linear) {
        return linear && sets.getFirst().folds.size() == 1 ? fused(features) : throughDecisions(features);
    }

    /** Hands the weights to the backend, whose decision values never reach memory. */
    private float[] fused(Features features) {
        int each = lanes * scoring.outputs();
        List<FoldModels> folds = new ArrayList<>();
        for (TestSet set : sets) {
            Fits stacked = Fits.empty(times * each, features.features());
            for (int time = 0; time < times; time++) {
                Fits fits = ((Linear) set.folds.getFirst().predictors().get(time)).fits();
                for (int row = 0; row < each; row++) {
                    stacked.copyRow(time * each + row, fits, row);
                }
            }
            folds.add(new FoldModels(stacked, Each.take(rows, set.examples), set.truths));
        }
        return context.decoders().generalize(folds, features, scoring);
    }

    private float[] throughDecisions(Features features) {
        var scorer = new Scorer(context.host(), scoring);
        var sums = new ScoreSums(scoring.measures().size(), times * lanes, features.times());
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
                    Matrix decisions = Decisions.pool(parts);
                    for (int lane = 0; lane < lanes; lane++) {
                        sums.add(
                                time * lanes + lane,
                                index * PANEL,
                                scorer.score(
                                        decisions, lane * scoring.outputs(), noIntercepts, 0, set.truths.get(lane)));
                    }
                }
            }
        }
        return sums.mean(sets.size());
    }
}
