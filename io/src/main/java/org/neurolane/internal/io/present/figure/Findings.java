package org.neurolane.internal.io.present.figure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.io.present.chart.Dimension;
import org.neurolane.internal.io.present.chart.Numbers;
import org.neurolane.internal.io.present.chart.Span;

/** A result's main map in words: its peak, and where it is significant. */
public final class Findings {
    private Findings() {}

    public static Map<String, String> of(Result result, FigureOptions options) {
        String metric = Figures.metrics(result, options).stream().findFirst().orElse("");
        Map<String, String> findings = new LinkedHashMap<>();
        if (!result.description().texts("axes").contains("time")
                || !result.arrays().has(ResultMap.array(result.description(), metric))) {
            return findings;
        }
        ResultMap map = ResultMap.of(result, metric, options).diagonal();
        Dimension times = map.axes().times();
        String layer = map.axes().layers().labels().get(map.peak() / times.size());
        findings.put(
                "Peak",
                map.quantity() + " " + Numbers.rounded(map.values()[map.peak()], 3) + " at "
                        + times.labels().get(map.peakTime()) + (layer.isEmpty() ? "" : ", " + layer));
        Significance test = map.significance();
        if (test != null) {
            boolean[] marked = test.marked();
            boolean[] anywhere = new boolean[times.size()];
            for (int cell = 0; cell < marked.length; cell++) {
                anywhere[cell % anywhere.length] |= marked[cell];
            }
            List<String> spans = Span.of(anywhere).stream()
                    .map(span -> times.labels().get(span.first())
                            + (span.first() == span.last()
                                    ? ""
                                    : " to " + times.labels().get(span.last())))
                    .toList();
            String where = result.description().texts("axes").contains("test-time") ? " on the diagonal" : "";
            findings.put("Significant", (spans.isEmpty() ? "nowhere" : Text.list(spans)) + where + "; " + test.rule());
        }
        return findings;
    }
}
