package org.neurolane.internal.engine.spectral;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.ica.Window;
import org.neurolane.internal.engine.result.ArraySink;

/** Scores each outer split at the penalty that its own inner splits chose. */
final class Scores {
    private final BlockDesign design;
    private final Map<Split, List<Evaluation>> evaluations;
    private final int methods;
    private final int classes;

    /** The evaluations are by method. */
    Scores(BlockDesign design, Map<Split, List<Evaluation>> evaluations, int methods, int classes) {
        this.design = design;
        this.evaluations = evaluations;
        this.methods = methods;
        this.classes = classes;
    }

    private List<Evaluation> of(List<Split> splits, int method) {
        return splits.stream()
                .map(split -> requireNonNull(evaluations.get(split)).get(method))
                .toList();
    }

    void write(ArraySink out) {
        int tested = design.windows().size() - design.training();
        int folds = design.outer().size();
        int[] predictions = new int[methods * tested];
        int[] confusion = new int[methods * classes * classes];
        int[] right = new int[methods];
        double[] foldAccuracy = new double[methods * folds];
        for (int method = 0; method < methods; method++) {
            for (int fold = 0; fold < folds; fold++) {
                Split split = design.outer().get(fold);
                List<Evaluation> evaluation = of(List.of(split), method);
                int step = Evaluation.bestStep(of(design.inner().get(fold), method));
                foldAccuracy[method * folds + fold] = Evaluation.accuracy(evaluation, step);
                for (int i = 0; i < split.test().length; i++) {
                    int label = design.labels()[split.test()[i]];
                    int predicted = evaluation.getFirst().predictions()[step][i];
                    predictions[method * tested + split.test()[i] - design.training()] = predicted;
                    confusion[(method * classes + label) * classes + predicted]++;
                    right[method] += predicted == label ? 1 : 0;
                }
            }
        }
        out.put(
                "score_accuracy",
                Arrays.stream(right)
                        .mapToDouble(count -> (double) count / tested)
                        .toArray(),
                methods);
        out.put("fold_accuracy", foldAccuracy, methods, folds);
        out.put("confusion", confusion, methods, classes, classes);
        out.put("predictions", predictions, methods, tested);
        out.put("labels", Arrays.copyOfRange(design.labels(), design.training(), design.labels().length), tested);
        out.put("windows", testWindows(tested), tested, 4);
    }

    private int[] testWindows(int tested) {
        int[] rows = new int[4 * tested];
        for (int fold = 0; fold < design.outer().size(); fold++) {
            for (int index : design.outer().get(fold).test()) {
                Window window = design.windows().get(index);
                int[] row = {
                    window.span().source(), window.start(), window.span().block(), fold
                };
                System.arraycopy(row, 0, rows, 4 * (index - design.training()), 4);
            }
        }
        return rows;
    }

    /** Chooses each method's penalty from some splits, writes the choice, and returns its place on the path. */
    int[] choosePenalties(List<Split> validation, ArraySink out) {
        double[] penalties = ClassifierPath.penalties();
        int[] steps = IntStream.range(0, methods)
                .map(method -> Evaluation.bestStep(of(validation, method)))
                .toArray();
        double[] accuracy = new double[methods * penalties.length];
        Arrays.setAll(accuracy, i -> Evaluation.accuracy(of(validation, i / penalties.length), i % penalties.length));
        out.put("penalties", penalties, penalties.length);
        out.put("validation_accuracy", accuracy, methods, penalties.length);
        out.put(
                "penalty",
                Arrays.stream(steps).mapToDouble(step -> penalties[step]).toArray(),
                methods);
        return steps;
    }
}
