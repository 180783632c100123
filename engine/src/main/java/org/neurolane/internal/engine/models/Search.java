package org.neurolane.internal.engine.models;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.Metric;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.kernels.Matrix;

/**
 * Chooses among pipelines inside the training examples, for each time and lane, and refits the choice on all of them.
 * The inner folds ignore the labels, so that the lanes share them and the observed labels get no advantage. Ties go
 * to the first candidate.
 *
 * @param nested every inner fold is tested; otherwise only the first that can be scored, as a development fold
 */
record Search(List<Pipeline> candidates, int folds, boolean nested, Metric goal) implements Estimator {
    static final int LANES_TOGETHER = 96;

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

    /** Models, and for each time the candidate that was chosen in the first lane. */
    record Chosen(List<Predictor> predictors, int[] choices) implements Fitted {
        @Override
        public int choice(int time) {
            return choices[time];
        }
    }

    @Override
    public List<Fitted> fit(TimeBlock data, List<Fold> outer) {
        int together = Math.max(1, foldsTogether(outer.getFirst()) / testedFolds(data.examples()));
        List<Fitted> fitted = new ArrayList<>();
        for (int first = 0; first < outer.size(); first += together) {
            List<Fold> some = outer.subList(first, Math.min(outer.size(), first + together));
            List<InnerFolds> inner = Each.map(
                    some,
                    fold -> new InnerFolds(
                            fold, innerFolds(fold), nested, goal, learner().readout()));
            // [candidate][outer fold][time][lane]
            var scores = Each.map(candidates, candidate -> score(candidate, data, inner));
            fitted.addAll(refit(data, some, scores));
        }
        return fitted;
    }

    /** Linear models are small, and share their work. */
    private int foldsTogether(Fold fold) {
        return learner().isLinear() ? Math.ceilDiv(LANES_TOGETHER, fold.labels().lanes()) : 1;
    }

    private List<double[][]> score(Pipeline candidate, TimeBlock data, List<InnerFolds> inner) {
        List<Fold> all = Each.flatMap(inner, InnerFolds::training);
        List<int[]> tests = Each.flatMap(inner, InnerFolds::tests);
        Deque<Matrix> decisions = new ArrayDeque<>();
        while (decisions.size() < all.size()) {
            Fold next = all.get(decisions.size());
            int end = Math.min(all.size(), decisions.size() + foldsTogether(next));
            for (Fitted fitted : candidate.fit(data, all.subList(decisions.size(), end))) {
                decisions.add(fitted.decide(next.context().host(), data, tests.get(decisions.size())));
            }
        }
        return Each.map(inner, each -> each.score(decisions, data.times()));
    }

    private int[] innerFolds(Fold fold) {
        boolean grouped = Arrays.stream(fold.groups()).distinct().count() > 1;
        int[] units = grouped ? fold.groups() : fold.rows();
        int[] order = Arrays.stream(units).distinct().toArray();
        Seeds.shuffle(order, Seeds.stream(fold.context().seed(), "search", 0));
        Map<Integer, Integer> foldOf = new HashMap<>();
        for (int unit : order) {
            foldOf.put(unit, foldOf.size() % folds);
        }
        return Arrays.stream(units).map(unit -> foldOf.getOrDefault(unit, 0)).toArray();
    }

    private List<Fitted> refit(TimeBlock data, List<Fold> outer, List<List<double[][]>> scores) {
        List<Chosen> chosen = Each.map(outer, _ -> new Chosen(new ArrayList<>(), new int[data.times()]));
        for (int time = 0; time < data.times(); time++) {
            int now = time;
            List<int[]> choices = Each.list(
                    outer.size(),
                    fold -> Each.ints(
                            outer.get(fold).labels().lanes(),
                            lane -> best(Each.doubles(scores, own -> own.get(fold)[now][lane]))));
            List<Predictor> predictors = refit(data.only(time), time, outer, choices);
            for (int fold = 0; fold < outer.size(); fold++) {
                chosen.get(fold).predictors.add(predictors.get(fold));
                chosen.get(fold).choices[time] = choices.get(fold)[0];
            }
        }
        return List.copyOf(chosen);
    }

    /** Each fold's model at one time, given the candidates that its lanes chose. */
    private List<Predictor> refit(TimeBlock data, int time, List<Fold> outer, List<int[]> choices) {
        List<List<Mixture.Part>> parts = Each.map(outer, _ -> new ArrayList<>());
        for (int candidate :
                choices.stream().flatMapToInt(Arrays::stream).distinct().toArray()) {
            List<int[]> lanes = Each.map(choices, own -> Each.where(own.length, lane -> own[lane] == candidate));
            int[] choosing = Each.where(outer.size(), fold -> lanes.get(fold).length > 0);
            List<Fitted> fitted = candidates.get(candidate).fit(data, Each.list(choosing.length, i -> {
                Fold fold = outer.get(choosing[i]);
                Labellings labels = fold.labels().selectLanes(lanes.get(choosing[i]));
                return new Fold(
                        fold.rows(), fold.groups(), labels, fold.context().from(time));
            }));
            for (int i = 0; i < choosing.length; i++) {
                parts.get(choosing[i])
                        .add(new Mixture.Part(
                                lanes.get(choosing[i]),
                                fitted.get(i).predictors().getFirst()));
            }
        }
        int outputs = learner().readout().outputs(outer.getFirst().labels().classes());
        return Each.list(
                outer.size(), fold -> new Mixture(parts.get(fold), choices.get(fold).length, outputs).simplified());
    }

    private static int best(double[] scores) {
        int best = 0;
        for (int candidate = 1; candidate < scores.length; candidate++) {
            best = scores[candidate] > scores[best] + 1e-6 * Math.abs(scores[best]) ? candidate : best;
        }
        return best;
    }
}
