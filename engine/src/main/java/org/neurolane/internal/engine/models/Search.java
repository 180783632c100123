package org.neurolane.internal.engine.models;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.Metric;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.cpu.scoring.Scorer;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Truth;

/**
 * Chooses among pipelines inside the training examples, for each time and lane, and refits the choice on all of them.
 * The inner folds ignore the labels, so that the lanes share them and the observed labels get no advantage. Ties go
 * to the first candidate.
 *
 * @param nested every inner fold is tested; otherwise only the first, as a development fold
 */
record Search(List<Pipeline> candidates, int folds, boolean nested, Metric goal) implements Estimator {
    @Override
    public Learner learner() {
        return candidates.getFirst().learner();
    }

    @Override
    public long fitsPerModel(int examples) {
        return 1 + (long) candidates.size() * testedFolds(examples);
    }

    /** Folds past the number of examples would be empty. */
    private int testedFolds(int examples) {
        return nested ? Math.min(folds, examples) : 1;
    }

    @Override
    public Fitted fit(Fold fold, FitContext context) {
        int times = fold.times().length;
        var scores = new double[times][fold.labels().lanes()][candidates.size()];
        int[] inner = innerFolds(fold, context.seed());
        for (int held = 0; held < testedFolds(inner.length); held++) {
            addScores(fold, inner, held, scores, context);
        }
        List<Predictor> predictors = new ArrayList<>();
        int[] firstChoices = new int[times];
        for (int time = 0; time < times; time++) {
            int[] choices = Arrays.stream(scores[time]).mapToInt(Search::best).toArray();
            firstChoices[time] = choices[0];
            predictors.add(refit(fold, time, choices, context));
        }
        return new Fitted(predictors, firstChoices);
    }

    private int[] innerFolds(Fold fold, long seed) {
        boolean grouped = Arrays.stream(fold.groups()).distinct().count() > 1;
        int[] units = grouped ? fold.groups() : fold.rows();
        int[] order = Arrays.stream(units).distinct().toArray();
        Seeds.shuffle(order, Seeds.stream(seed, "search", 0));
        Map<Integer, Integer> foldOf = new HashMap<>();
        for (int unit : order) {
            foldOf.put(unit, foldOf.size() % folds);
        }
        return Arrays.stream(units).map(unit -> foldOf.getOrDefault(unit, 0)).toArray();
    }

    private void addScores(Fold fold, int[] inner, int held, double[][][] scores, FitContext context) {
        int[] train = Each.where(inner.length, i -> inner[i] != held);
        int[] test = Each.where(inner.length, i -> inner[i] == held);
        if (test.length == 0 || train.length == 0) {
            return;
        }
        Labellings labels = fold.labels().selectExamples(train);
        var innerFold = new Fold(fold.times(), fold.units(), Each.take(fold.rows(), train), new int[0], labels);
        List<Truth> truths = fold.labels().selectExamples(test).truths();
        Scoring scoring = Estimator.scoring(learner().readout(), fold.labels().classes(), List.of(goal));
        var scorer = new Scorer(context.host(), scoring);
        float[] none = new float[scoring.outputs()];
        double sign = goal.greaterIsBetter() ? 1 : -1;
        for (int candidate = 0; candidate < candidates.size(); candidate++) {
            List<Predictor> predictors =
                    candidates.get(candidate).fit(innerFold, context).predictors();
            Matrix decisions =
                    Decisions.atOwnTimes(context.host(), predictors, fold.times(), Each.take(fold.rows(), test));
            for (int lane = 0; lane < truths.size(); lane++) {
                float[] byTime = scorer.score(decisions, lane * none.length, none, 0, truths.get(lane))[0];
                for (int time = 0; time < Math.min(PANEL, scores.length); time++) {
                    // An inner fold without a class has no AUC, for any candidate.
                    scores[time][lane][candidate] += Float.isNaN(byTime[time]) ? 0 : sign * byTime[time];
                }
            }
        }
    }

    private static int best(double[] scores) {
        int best = 0;
        for (int candidate = 1; candidate < scores.length; candidate++) {
            best = scores[candidate] > scores[best] + 1e-6 * Math.abs(scores[best]) ? candidate : best;
        }
        return best;
    }

    private Predictor refit(Fold fold, int time, int[] choices, FitContext context) {
        List<Mixture.Part> parts = new ArrayList<>();
        for (int candidate : Arrays.stream(choices).distinct().toArray()) {
            int[] lanes = Each.where(choices.length, lane -> choices[lane] == candidate);
            Labellings labels = fold.labels().selectLanes(lanes);
            var chosen = new Fold(new Matrix[] {fold.times()[time]}, fold.units(), fold.rows(), fold.groups(), labels);
            parts.add(new Mixture.Part(
                    lanes,
                    candidates.get(candidate).fit(chosen, context).predictors().getFirst()));
        }
        return new Mixture(
                        parts,
                        choices.length,
                        learner().readout().outputs(fold.labels().classes()))
                .simplified();
    }
}
