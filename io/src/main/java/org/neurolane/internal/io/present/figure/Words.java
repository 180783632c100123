package org.neurolane.internal.io.present.figure;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.result.Description;

/** The names of things in figures. */
public final class Words {
    private Words() {}

    public static String metric(String spelling) {
        return switch (spelling) {
            case "", "score" -> "Score";
            case "auc" -> "AUC";
            case "f1" -> "F1";
            case "fisher-z" -> "Fisher z";
            case "r", "pearson" -> "Pearson r";
            case "r2" -> "R²";
            case "mse" -> "Mean squared error";
            case "spearman" -> "Spearman ρ";
            case "kendall" -> "Kendall τa";
            case "partial" -> "Partial correlation";
            case "partial-spearman" -> "Partial Spearman ρ";
            default -> capital(spelling.replace('-', ' '));
        };
    }

    /** What a metric of a result measures. In {@code rsa} a metric may be the name of a model RDM. */
    static String quantity(Description result, String metric) {
        boolean similarity =
                result.text("analysis").equals("rsa") || result.text("source").equals("rsa");
        if (!similarity || metric.equals("accuracy")) {
            return metric(metric);
        }
        return metric.equals("distance")
                ? distance(result)
                : metric(settings(result).has("compare") ? settings(result).text("compare") : "correlation");
    }

    static String distance(Description result) {
        return switch (settings(result).text("distance")) {
            case "accuracy" -> "Pairwise accuracy − 0.5";
            case "euclidean" -> "Squared Euclidean distance";
            case "crossnobis" -> "Crossnobis distance";
            case "pearson" -> "Pearson distance";
            default -> "Dissimilarity";
        };
    }

    /** The settings that made the maps: for a group, its subjects'. */
    private static Description settings(Description result) {
        return result.child(result.has("source_settings") ? "source_settings" : "settings");
    }

    /** A classifier of {@code spectral}, as its paper names it. */
    public static String method(String spelling) {
        return spelling.startsWith("spectral-")
                ? "Spectral " + spelling.substring(9).toUpperCase(Locale.ROOT)
                : capital(spelling);
    }

    public static String capital(String words) {
        return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** For the middle of a sentence: abbreviations and people keep their capitals. */
    public static String inline(String name) {
        boolean plain = name.matches("[A-Z][a-z]+.*") && !name.matches("(Fisher|Pearson|Spearman|Kendall|Cohen).*");
        return plain ? Character.toLowerCase(name.charAt(0)) + name.substring(1) : name;
    }

    static List<String> numbered(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }
}
