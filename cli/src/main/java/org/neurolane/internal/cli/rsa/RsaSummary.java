package org.neurolane.internal.cli.rsa;

import java.io.PrintWriter;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.neurolane.internal.cli.decode.DecodingSummary;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.rsa.Pairs;

/** The lines that sum up an RDM. */
public final class RsaSummary {
    private static final double ALPHA = 0.05;

    private RsaSummary() {}

    public static void print(Result result, PrintWriter out) {
        Description description = result.description();
        DecodingSummary.printData(result, out);
        double[] times = result.arrays().doubles("times");
        for (String metric : description.texts("metrics")) {
            double[] scores = result.arrays().doubles("score_" + metric);
            int peak = peak(scores);
            DecodingSummary.line(
                    out,
                    "Peak " + metric,
                    peak < 0
                            ? "undefined"
                            : Text.format(
                                    "%.3g at %.3f s (%s)", scores[peak], times[peak], meaning(description, metric)));
            if (result.arrays().has("p_cluster_" + metric)) {
                DecodingSummary.printSignificance(result, metric, out);
            }
        }
        if (result.arrays().has("pair_p_max")) {
            DecodingSummary.line(out, "Pairs", significantPairs(result, times.length));
        }
    }

    /** The place of the largest number; −1 if all are NaN. */
    static int peak(double[] values) {
        return IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .reduce((best, i) -> values[i] > values[best] ? i : best)
                .orElse(-1);
    }

    private static String meaning(Description description, String metric) {
        Description settings = description.child("settings");
        if (description.texts("models").contains(metric)) {
            return settings.text("compare") + " correlation";
        }
        return settings.text("distance").equals("confusion")
                ? Text.format(
                        "of all classes; chance %.3f",
                        description.child("chance").number(metric))
                : "mean over pairs";
    }

    private static String significantPairs(Result result, int times) {
        var pairs = new Pairs(result.description().list("classes").size());
        double[] p = result.arrays().doubles("pair_p_max");
        var significant = new BitSet();
        for (int time = 0; time < times; time++) {
            double[] values = pairs.of(p, time);
            IntStream.range(0, values.length)
                    .filter(pair -> values[pair] <= ALPHA)
                    .forEach(significant::set);
        }
        return Text.format(
                "%,d of %,d differ at some time (maximum statistic, p <= %s)",
                significant.cardinality(), pairs.count(), ALPHA);
    }
}
