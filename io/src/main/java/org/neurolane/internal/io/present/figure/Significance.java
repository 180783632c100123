package org.neurolane.internal.io.present.figure;

import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.io.present.chart.Numbers;
import org.neurolane.internal.io.present.chart.Range;

/**
 * The p-values that a figure marks.
 *
 * @param kind how they were corrected, in a few words
 */
record Significance(float[] p, double alpha, String kind) {
    private static final double USUAL_ALPHA = 0.05;

    static @Nullable Significance of(Result result, String metric, FigureOptions options) {
        Description description = result.description();
        boolean group = description.text("analysis").equals("group");
        String array = group
                ? "p"
                : switch (options.marking()) {
                    case CLUSTER -> "p_cluster_" + metric;
                    case MAX -> "p_max_" + metric;
                    case UNCORRECTED, NONE -> "p_" + metric;
                };
        if (group && options.marking() == FigureOptions.Marking.UNCORRECTED) {
            array = "p_uncorrected";
        }
        if (options.marking() == FigureOptions.Marking.NONE || !result.arrays().has(array)) {
            return null;
        }
        String kind = switch (options.marking()) {
            case UNCORRECTED, NONE -> "uncorrected";
            case CLUSTER -> group ? groupKind(description.child("settings")) : "cluster mass";
            case MAX -> group ? groupKind(description.child("settings")) : "maximum statistic";
        };
        return new Significance(result.arrays().floats(array), alpha(result, options), kind);
    }

    static double alpha(Result result, FigureOptions options) {
        return DoubleStream.of(options.alpha(), result.description().number("alpha"), USUAL_ALPHA)
                .filter(alpha -> !Double.isNaN(alpha))
                .findFirst()
                .orElseThrow();
    }

    private static String groupKind(Description settings) {
        return switch (settings.text("test")) {
            case "cluster" -> "cluster mass";
            case "stelzer" -> "cluster size";
            case "tfce" -> "TFCE";
            case "max" -> "maximum t";
            case "prevalence" -> "minimum statistic";
            default ->
                switch (settings.text("correction")) {
                    case "", "none" -> "uncorrected";
                    case "bh", "bky", "by" -> "FDR";
                    default -> Words.capital(settings.text("correction"));
                };
        };
    }

    Significance map(UnaryOperator<float[]> selection) {
        return new Significance(selection.apply(p), alpha, kind);
    }

    /** Compared in single precision, in which a p of exactly α is stored. */
    boolean[] marked() {
        boolean[] marked = new boolean[p.length];
        for (int i = 0; i < marked.length; i++) {
            marked[i] = p[i] <= (float) alpha;
        }
        return marked;
    }

    /** For a legend, which also says when nothing is significant. */
    String label() {
        boolean any = Range.of(p).low() <= (float) alpha;
        return rule() + (any ? "" : ": nowhere");
    }

    String rule() {
        return "p ≤ " + Numbers.rounded(alpha, 3) + " (" + kind + ")";
    }

    String hoverName() {
        return "p (" + kind + ")";
    }
}
