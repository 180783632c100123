package org.neurolane.internal.cli.decode;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;

/** The lines that sum up a decoding. */
public final class DecodingSummary {
    private static final double ALPHA = 0.05;

    private DecodingSummary() {}

    public static void print(Result result, PrintWriter out) {
        printData(result, out);
        for (String metric : result.description().texts("metrics")) {
            printPeak(result, metric, out);
        }
        if (result.description().integer("permutations") > 0) {
            printSignificance(result, result.description().texts("metrics").getFirst(), out);
        }
    }

    /** The classes, the channels and the design. */
    public static void printData(Result result, PrintWriter out) {
        Description description = result.description();
        if (description.list("classes").isEmpty()) {
            line(
                    out,
                    "Trials",
                    Text.format("%,d, with a number to predict", result.arrays().shape("trials")[0]));
        } else {
            line(out, "Classes", counted(description, "classes", "counts"));
        }
        if (description.has("examples")) {
            line(
                    out,
                    "Used",
                    counted(description, "classes", "examples")
                            + (result.arrays().has("supertrials") ? ", as averages" : ""));
        }
        if (description.has("test-classes")) {
            line(out, "Tested on", counted(description, "test-classes", "test-counts"));
        }
        List<String> leftOut = description.child("input").children("channels-left-out").stream()
                .map(channel -> channel.text("name") + " (" + channel.text("reason") + ")")
                .toList();
        line(
                out,
                "Channels",
                description.list("channels").size() + " used"
                        + (leftOut.isEmpty() ? "" : "; left out: " + Text.list(leftOut)));
        line(out, "Analysis", design(description));
    }

    private static String counted(Description description, String names, String counts) {
        List<String> classes = description.texts(names);
        return Text.list(IntStream.range(0, classes.size())
                .mapToObj(c -> classes.get(c) + " (" + description.texts(counts).get(c) + ")")
                .toList());
    }

    private static String design(Description description) {
        Description settings = description.child("settings");
        String folds = switch (settings.text("folds")) {
            case "loo" -> "leave one out";
            case "groups" -> "leave one group out";
            case "none" -> "no folds";
            default -> settings.text("folds") + " folds";
        };
        return (settings.has("distance") ? "distance " + settings.text("distance") + ", " : "")
                + (settings.has("model") ? settings.text("model") + ", " : "")
                + folds
                + (settings.integer("repeats") > 1 ? ", " + Text.count(settings.integer("repeats"), "repeat") : "")
                + (description.flag("pooled") ? ", predictions pooled" : "")
                + (settings.flag("both-ways") ? ", both ways" : "")
                + (description.integer("permutations") > 0
                        ? ", " + Text.count(description.integer("permutations"), "permutation")
                        : "");
    }

    private static void printPeak(Result result, String metric, PrintWriter out) {
        float[] scores = result.arrays().floats("score_" + metric);
        var cells = new Cells(result, "score_" + metric);
        int sign = metric.equals("mse") ? -1 : 1;
        int peak = cells.diagonal()
                .reduce((best, cell) -> sign * scores[cell] > sign * scores[best] ? cell : best)
                .orElseThrow();
        double chance = result.description().child("chance").number(metric);
        boolean unequal = metric.equals("accuracy")
                && Math.abs(chance * result.description().list("classes").size() - 1) > 1e-9;
        String level = Double.isNaN(chance)
                ? ""
                : Text.format(
                        unequal ? " (chance is %.3f: always naming the largest class)" : " (chance %.3f)", chance);
        line(
                out,
                (sign < 0 ? "Least " : "Peak ") + metric,
                Text.format(sign < 0 ? "%.4g at %s%s" : "%.3f at %s%s", scores[peak], cells.place(peak), level));
    }

    public static void printSignificance(Result result, String metric, PrintWriter out) {
        double[] p = result.arrays().doubles("p_cluster_" + metric);
        var cells = new Cells(result, "p_cluster_" + metric);
        List<String> spans = cells.spans(p, ALPHA);
        long significant = Arrays.stream(p).filter(value -> value <= ALPHA).count();
        String where = spans.isEmpty() ? "nowhere" : Text.list(spans);
        if (cells.generalizes() && significant > 0) {
            where = Text.format("%s on the diagonal; %,d of %,d cells", where, significant, p.length);
        }
        line(out, "Significant", where + " (" + metric + ", cluster mass, p <= " + ALPHA + ")");
    }

    public static void line(PrintWriter out, String title, String text) {
        out.println(Text.format("%-14s %s", title + ":", text));
    }
}
