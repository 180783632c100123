package org.neurolane.internal.bench.race;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.internal.bench.data.ZScore;

/** An analysis of five folds that Neurolane and its peers all run. */
public enum Workload {
    SVM("Linear SVM", 64, 2, "--model svm"),
    LDA("LDA generalization", 306, 2, "--model lda --generalize"),
    LOGISTIC("Logistic regression", 64, 2, "--model logistic"),
    SVR("Linear SVR", 64, 0, "--model svr"),
    RBF("RBF SVM", 64, 2, "--model svm --kernel rbf"),
    THREE_CLASS("Three-class SVM", 64, 3, "--model svm");

    static final int FOLDS = 5;

    private final String title;
    private final int channels;
    private final int classes;
    private final String flags;

    Workload(String title, int channels, int classes, String flags) {
        this.title = title;
        this.channels = channels;
        this.classes = classes;
        this.flags = flags;
    }

    String title() {
        return title;
    }

    int channels() {
        return channels;
    }

    /** 0 for regression. */
    int classes() {
        return classes;
    }

    /** Neurolane's default. */
    double cost() {
        return this == SVR ? 0.1 : 1;
    }

    boolean alsoWithoutPermutations() {
        return this == SVM || this == LDA || this == LOGISTIC;
    }

    String metric() {
        return classes == 0 ? "r" : classes == 2 ? "auc" : "accuracy";
    }

    List<String> flags() {
        return List.of((flags + " --metric " + metric() + " --folds " + FOLDS).split(" ", -1));
    }

    /** The metric, from decision values for two classes and from predictions otherwise. */
    double score(double[] outputs, double[] truth) {
        return switch (classes) {
            case 0 -> correlation(outputs, truth);
            case 2 -> auc(outputs, truth);
            default ->
                IntStream.range(0, truth.length)
                                .filter(i -> outputs[i] == truth[i])
                                .count()
                        / (double) truth.length;
        };
    }

    private static double auc(double[] outputs, double[] truth) {
        double[] positive = IntStream.range(0, truth.length)
                .filter(i -> truth[i] > 0)
                .mapToDouble(i -> outputs[i])
                .toArray();
        double[] negative = IntStream.range(0, truth.length)
                .filter(i -> truth[i] == 0)
                .mapToDouble(i -> outputs[i])
                .toArray();
        long halves = 0;
        for (double high : positive) {
            for (double low : negative) {
                halves += (high > low ? 1 : 0) + (high >= low ? 1 : 0);
            }
        }
        return halves / (2.0 * positive.length * negative.length);
    }

    private static double correlation(double[] outputs, double[] truth) {
        var pairs = new double[truth.length][];
        Arrays.setAll(pairs, i -> new double[] {outputs[i], truth[i]});
        return Arrays.stream(ZScore.fit(pairs).apply(pairs))
                .mapToDouble(z -> z[0] * z[1])
                .average()
                .orElseThrow();
    }
}
