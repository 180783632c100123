package org.neurolane.internal.bench.race;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.neurolane.internal.bench.data.ZScore;

/** A peer in this JVM, with one thread on each core. */
record JavaPeer(String name, Learner learner) implements Peer {
    /** One fold at one training time, with its trials z-scored. */
    record Fold(Study study, int[] test, ZScore scaling, double[][] trainingX, double[][] testX) {}

    /** Does the work that needs no labels, and returns the rest: from training labels to [test times][test trials]. */
    @FunctionalInterface
    interface Learner {
        Function<double[], double[][]> prepare(Fold fold);
    }

    @Override
    public List<Sample> sample(OwnRun run, double budget) {
        int[] times = Sample.times(run.study().times());
        sample(run, times[1], 0); // Warms the JVM up.
        List<Sample> samples = new ArrayList<>();
        long start = System.nanoTime();
        while (samples.size() < times.length
                && (samples.size() < FEWEST_SAMPLES || System.nanoTime() - start < budget * 1e9)) {
            samples.addAll(IntStream.range(samples.size(), Math.min(times.length, samples.size() + ROUND))
                    .parallel()
                    .mapToObj(i -> sample(run, times[i], i % run.permutations()))
                    .toList());
        }
        return samples;
    }

    private Sample sample(OwnRun run, int time, int permutation) {
        Study study = run.study();
        int[] folds = run.folds();
        double[][] labellings = {study.trials().labels(), run.shuffled(permutation)};
        var scores = new double[2][study.workload() == Workload.LDA ? study.times() : 1];
        var seconds = new double[2];
        long start = System.nanoTime();
        double[][] x = study.trials().at(time);
        for (int index = 0; index < Workload.FOLDS; index++) {
            int held = index;
            int[] training =
                    IntStream.range(0, x.length).filter(i -> folds[i] != held).toArray();
            int[] test =
                    IntStream.range(0, x.length).filter(i -> folds[i] == held).toArray();
            var scaling = ZScore.fit(rows(x, training));
            var fitter = learner.prepare(
                    new Fold(study, test, scaling, scaling.apply(rows(x, training)), scaling.apply(rows(x, test))));
            for (int labelling = 0; labelling < 2; labelling++) {
                double[][] outputs = fitter.apply(values(labellings[labelling], training));
                double[] truth = values(labellings[labelling], test);
                for (int at = 0; at < outputs.length; at++) {
                    scores[labelling][at] += study.workload().score(outputs[at], truth) / Workload.FOLDS;
                }
                long now = System.nanoTime();
                seconds[labelling] += (now - start) / 1e9;
                start = now;
            }
        }
        return new Sample(time, permutation, seconds[0], seconds[1], scores[0], scores[1]);
    }

    private static double[][] rows(double[][] x, int[] kept) {
        return Arrays.stream(kept).mapToObj(i -> x[i]).toArray(double[][]::new);
    }

    private static double[] values(double[] y, int[] kept) {
        return Arrays.stream(kept).mapToDouble(i -> y[i]).toArray();
    }
}
