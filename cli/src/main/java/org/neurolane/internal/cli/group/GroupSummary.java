package org.neurolane.internal.cli.group;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.group.Member;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.stats.Lattice;
import org.neurolane.internal.io.present.export.ClusterCsv;

/** The test, and its clusters with their extent and p. */
final class GroupSummary {
    private static final int MOST_SIGNIFICANT = 15;
    private static final int MOST_OTHERS = 3;

    private GroupSummary() {}

    static void print(Result result, PrintWriter out) {
        Description group = result.description();
        out.println("Subjects: " + Text.list(group.texts("subjects")));
        if (!group.list("against").isEmpty()) {
            out.println("Against: " + Text.list(group.texts("against")));
        }
        out.println("Metric: " + Text.list(group.texts("metrics"))
                + (group.text("measure").equals("difference") ? ", filtered minus unfiltered" : ""));
        out.println(group.text("method"));
        List<Description> clusters = group.children("clusters");
        int significant = (int)
                clusters.stream().filter(cluster -> cluster.flag("significant")).count();
        double[] p = result.arrays().doubles("p");
        out.println(
                significant == 0
                        ? Text.format(
                                "Nothing is significant. The smallest p is %.3g.",
                                Arrays.stream(p).min().orElse(1))
                        : Text.format(
                                "Significant: %s, with %,d of %,d cells.",
                                Text.count(significant, "cluster"),
                                Arrays.stream(p)
                                        .filter(value -> value <= group.number("alpha"))
                                        .count(),
                                p.length));
        int shown = Math.min(clusters.size(), Math.min(MOST_SIGNIFICANT, significant + MOST_OTHERS));
        clusters.subList(0, shown).forEach(cluster -> out.println(line(group, cluster)));
        if (shown < clusters.size()) {
            out.println(Text.format("  and %,d more in %s", clusters.size() - shown, ClusterCsv.NAME));
        }
        if (result.arrays().has("prevalence")) {
            printPrevalence(result, out);
        }
    }

    private static String line(Description group, Description cluster) {
        return Text.format(
                "%s %2d  p = %-8.3g %s: %s, effect %+.3g%s",
                cluster.flag("significant") ? "*" : " ",
                cluster.integer("cluster"),
                cluster.number("p"),
                group.texts("axes").stream()
                        .map(axis -> extent(group, cluster, axis))
                        .collect(Collectors.joining(", ")),
                Text.count(cluster.integer("cells"), "cell"),
                cluster.number("effect"),
                cluster.has("effect_size") ? Text.format(", d = %.2f", cluster.number("effect_size")) : "");
    }

    private static String extent(Description group, Description cluster, String axis) {
        if (axis.equals(Lattice.CHANNEL)) {
            return Text.list(cluster.texts("channels"));
        }
        double from = cluster.number(axis.replace('-', '_') + "_from");
        double to = cluster.number(axis.replace('-', '_') + "_to");
        if (group.text("source").equals(Member.ARRAY)) {
            return Text.format("index %.0f to %.0f", from, to);
        }
        String role = axis.equals("test-time") ? "test " : group.texts("axes").contains("test-time") ? "training " : "";
        return axis.equals("band")
                ? Text.format("%.1f to %.1f Hz", from, to)
                : Text.format("%s%.3f to %.3f s", role, from, to);
    }

    private static void printPrevalence(Result result, PrintWriter out) {
        double alpha = result.description().number("alpha");
        Arrays.stream(result.arrays().doubles("prevalence"))
                .filter(Double::isFinite)
                .max()
                .ifPresent(bound -> out.println(Text.format(
                        "At the best cell, at least %.0f%% of the population have the effect. A majority has it in %s.",
                        Math.floor(100 * bound),
                        Text.count(
                                Arrays.stream(result.arrays().doubles("p_majority"))
                                        .filter(p -> p <= alpha)
                                        .count(),
                                "cell"))));
    }
}
