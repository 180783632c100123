package org.neurolane.internal.cli.frequency;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.internal.cli.decode.DecodingSummary;
import org.neurolane.internal.engine.bands.BandsAssembly;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.Sensors;

/** The lines that sum up {@code bands}. */
public final class BandsSummary {
    private static final double ALPHA = 0.05;

    private BandsSummary() {}

    public static void print(Result result, PrintWriter out) {
        Description description = result.description();
        Description settings = description.child("settings");
        double[] centres = result.arrays().doubles("frequencies");
        DecodingSummary.printData(result, out);
        DecodingSummary.line(
                out,
                "Bands",
                Text.format(
                        "%s of %s Hz, centred from %.3g to %.3g Hz; %s, order %,d",
                        Text.count(centres.length, settings.text("mode") + " band"),
                        Labels.of(settings.number("width")),
                        centres[0],
                        centres[centres.length - 1],
                        settings.text("taper"),
                        settings.integer("order")));
        for (String metric : description.texts("metrics")) {
            printExtreme(result, metric, centres, out);
        }
        if (description.integer("permutations") > 0) {
            printSignificance(result, description.texts("metrics").getFirst(), centres, out);
        }
    }

    private static void printExtreme(Result result, String metric, double[] centres, PrintWriter out) {
        String measure = BandsAssembly.measure(result.description());
        boolean lost = measure.equals("difference");
        float[] values = result.arrays().floats(measure + "_" + metric);
        int sign = metric.equals("mse") == lost ? 1 : -1;
        int best = IntStream.range(0, values.length)
                .reduce((a, b) -> sign * values[b] > sign * values[a] || Float.isNaN(values[a]) ? b : a)
                .orElseThrow();
        double[] times = result.arrays().doubles("times");
        int testTimes = result.description().texts("axes").contains("test-time") ? times.length : 1;
        int perBand = values.length / centres.length;
        String channel = result.description().texts("axes").contains("channel")
                ? " in "
                        + Sensors.of(result.description())
                                .get(best % perBand / testTimes / times.length)
                                .name()
                : "";
        DecodingSummary.line(
                out,
                lost ? "Largest loss" : "Best band",
                Text.format(
                        lost
                                ? "%s %+.3f at %.3g Hz and %.3f s%s (unfiltered %.3f)"
                                : "%s %.3f at %.3g Hz and %.3f s%s (unfiltered %.3f)",
                        metric,
                        values[best],
                        centres[best / perBand],
                        times[best / testTimes % times.length],
                        channel,
                        result.arrays().floats("unfiltered_" + metric)[best % perBand]));
    }

    private static void printSignificance(Result result, String metric, double[] centres, PrintWriter out) {
        double[] p = result.arrays().doubles("p_cluster_" + metric);
        int perBand = p.length / centres.length;
        List<String> found = IntStream.range(0, centres.length)
                .filter(band ->
                        Arrays.stream(p, band * perBand, (band + 1) * perBand).anyMatch(value -> value <= ALPHA))
                .mapToObj(band -> Text.format("%.3g", centres[band]))
                .toList();
        DecodingSummary.line(
                out,
                "Significant",
                (found.isEmpty() ? "nowhere" : "in the bands at " + Text.list(found) + " Hz") + " (" + metric
                        + ", cluster mass, p <= " + ALPHA + ")");
    }
}
