package org.neurolane.internal.engine.models;

import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.neurolane.Metric;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.cpu.scoring.Scorer;
import org.neurolane.internal.kernels.decoding.Readout;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Truth;

/**
 * The inner folds of one outer fold, by which a search judges its candidates. Where none can be scored by itself, as for
 * AUC with one class in each, their predictions are scored together.
 */
final class InnerFolds {
    private final Fold outer;
    private final Metric goal;
    private final Scoring scoring;
    /** For each inner fold, its places among the outer fold's training examples. */
    private final List<int[]> held;
    /** [inner fold][lane] */
    private final List<List<Truth>> truths;
    /** For each lane, the inner folds whose scores count; none if their predictions must be pooled. */
    private final List<int[]> judges;
    /** The inner folds that some lane needs. */
    private final int[] needed;

    private final List<Fold> training;

    /**
     * @param inner [training examples]: the inner fold that each is held out of
     * @param nested every inner fold is tested; otherwise only the first that can be scored
     */
    InnerFolds(Fold outer, int[] inner, boolean nested, Metric goal, Readout readout) {
        this.outer = outer;
        this.goal = goal;
        scoring = Estimator.scoring(readout, outer.labels().classes(), List.of(goal));
        int count = Arrays.stream(inner).max().orElseThrow() + 1;
        held = Each.list(count, fold -> Each.where(inner.length, i -> inner[i] == fold));
        truths = Each.map(held, test -> outer.labels().selectExamples(test).truths());
        judges = Each.list(outer.labels().lanes(), lane -> judges(lane, nested));
        needed = Each.where(
                count > 1 ? count : 0,
                fold -> judges.stream().anyMatch(own -> own.length == 0 || Arrays.binarySearch(own, fold) >= 0));
        training = Each.list(needed.length, i -> {
            int[] train = Each.where(inner.length, example -> inner[example] != needed[i]);
            return new Fold(
                    Each.take(outer.rows(), train), new int[0], outer.labels().selectExamples(train), outer.context());
        });
    }

    private int[] judges(int lane, boolean nested) {
        boolean ofEachExample = goal == Metric.ACCURACY || goal == Metric.MSE;
        int[] scorable = Each.where(held.size(), fold -> {
            double[] targets = truths.get(fold).get(lane).targets();
            return ofEachExample || Arrays.stream(targets).anyMatch(target -> target != targets[0]);
        });
        return scorable.length == 0 ? scorable : nested ? Each.index(held.size()) : new int[] {scorable[0]};
    }

    /** The folds that each candidate is fitted to. */
    List<Fold> training() {
        return training;
    }

    /** Their test examples, as places in the block. */
    List<int[]> tests() {
        return Each.map(Each.take(held, needed), test -> Each.take(outer.rows(), test));
    }

    /** Takes the decisions of its {@link #tests} from the queue, and gives [time][lane]. Greater is better. */
    double[][] score(Deque<Matrix> queue, int times) {
        List<Matrix> decisions = Each.list(needed.length, _ -> queue.remove());
        var scorer = new Scorer(outer.context().host(), scoring);
        var scores = new double[times][judges.size()];
        for (int i = 0; i < needed.length; i++) {
            for (int lane = 0; lane < judges.size(); lane++) {
                if (Arrays.binarySearch(judges.get(lane), needed[i]) >= 0) {
                    add(scorer, decisions.get(i), truths.get(needed[i]), lane, scores);
                }
            }
        }
        int[] pooledLanes = Each.where(judges.size(), lane -> judges.get(lane).length == 0);
        if (pooledLanes.length > 0 && needed.length > 0) {
            Matrix pooled = Decisions.pool(decisions);
            int[] all = held.stream().flatMapToInt(Arrays::stream).toArray();
            List<Truth> ofAll = outer.labels().selectExamples(all).truths();
            for (int lane : pooledLanes) {
                add(scorer, pooled, ofAll, lane, scores);
            }
        }
        return scores;
    }

    private void add(Scorer scorer, Matrix decisions, List<Truth> lanes, int lane, double[][] scores) {
        float[] none = new float[scoring.outputs()];
        float[] byTime = scorer.score(decisions, lane * none.length, none, 0, lanes.get(lane))[0];
        for (int time = 0; time < scores.length; time++) {
            // An inner fold without a class has no AUC, for any candidate.
            scores[time][lane] += Float.isNaN(byTime[time]) ? 0 : goal.greaterIsBetter() ? byTime[time] : -byTime[time];
        }
    }
}
