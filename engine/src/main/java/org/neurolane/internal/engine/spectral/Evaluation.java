package org.neurolane.internal.engine.spectral;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * How one method did on the test windows of one split.
 *
 * @param predictions [penalties][windows]
 * @param losses [penalties][classes]: the summed negative log-likelihood of a class's windows
 * @param converged whether the regression converged at every penalty
 */
record Evaluation(int[] labels, int[][] predictions, double[][] losses, boolean converged) {
    static Evaluation of(ClassifierPath path, Magnitudes test, int[] labels) {
        List<double[][]> scores = path.scores(test);
        int[][] predictions = new int[scores.size()][labels.length];
        double[][] losses = new double[scores.size()][scores.getFirst().length];
        for (int step = 0; step < scores.size(); step++) {
            double[][] score = scores.get(step);
            for (int window = 0; window < labels.length; window++) {
                int best = 0;
                for (int k = 1; k < score.length; k++) {
                    best = score[k][window] > score[best][window] ? k : best;
                }
                double sum = 0;
                for (double[] each : score) {
                    sum += StrictMath.exp(each[window] - score[best][window]);
                }
                predictions[step][window] = best;
                losses[step][labels[window]] +=
                        StrictMath.log(sum) + score[best][window] - score[labels[window]][window];
            }
        }
        return new Evaluation(labels, predictions, losses, path.converged());
    }

    /** The penalty with the best pooled accuracy. Few windows leave many ties, which the likelihood breaks. */
    static int bestStep(List<Evaluation> evaluations) {
        Comparator<Integer> worseFirst = Comparator.<Integer>comparingLong(
                        step -> Math.round(1e9 * accuracy(evaluations, step)))
                .thenComparingDouble(
                        step -> -classMean(evaluations, (evaluation, label) -> evaluation.losses[step][label]));
        return IntStream.range(0, evaluations.getFirst().predictions.length)
                .boxed()
                .max(worseFirst)
                .orElseThrow();
    }

    /** The mean over the tested classes of the share of their windows that were classified rightly. */
    static double accuracy(List<Evaluation> evaluations, int step) {
        return classMean(
                evaluations,
                (evaluation, label) -> evaluation
                        .windowsOf(label)
                        .filter(window -> evaluation.predictions[step][window] == label)
                        .count());
    }

    private static double classMean(List<Evaluation> evaluations, ToDoubleBiFunction<Evaluation, Integer> total) {
        return IntStream.range(0, evaluations.getFirst().losses[0].length)
                .mapToDouble(label -> evaluations.stream()
                                .mapToDouble(evaluation -> total.applyAsDouble(evaluation, label))
                                .sum()
                        / evaluations.stream()
                                .mapToLong(evaluation ->
                                        evaluation.windowsOf(label).count())
                                .sum())
                .filter(mean -> !Double.isNaN(mean))
                .average()
                .orElseThrow();
    }

    private IntStream windowsOf(int label) {
        return IntStream.range(0, labels.length).filter(window -> labels[window] == label);
    }
}
