package org.neurolane.internal.engine.group;

import static org.neurolane.internal.engine.data.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.neurolane.internal.engine.bands.BandsAssembly;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.stats.NullMaps;

/**
 * The map of one subject that is tested.
 *
 * @param measure {@code score}, {@code difference}, {@code patterns} or {@code weights}
 * @param chance NaN if the result states none
 */
record Subject(
        String name,
        Description description,
        String measure,
        Layout layout,
        double[] map,
        double chance,
        Optional<NullMaps> nulls) {
    static Subject of(Member member, String metric, GroupRequest request) {
        Subject whole = request.weights == null ? scores(member, metric) : WeightMaps.of(member, request.weights);
        return request.tmin == null && request.tmax == null && !request.average ? whole : TimeWindow.of(whole, request);
    }

    private static Subject scores(Member member, String metric) {
        Description description = member.result().description();
        ArraySource arrays = member.result().arrays();
        boolean bands = description.text("analysis").equals("bands");
        String array = (bands ? BandsAssembly.measure(description) : "score") + "_" + metric;
        String measure = array.startsWith("difference") ? "difference" : "score";
        List<String> metrics = description.texts("metrics");
        require(
                !metrics.isEmpty() && !description.text("analysis").equals("group"),
                member.name() + " holds no subject's scores. Give results of decode, bands, or rsa with models.");
        require(
                metrics.contains(metric),
                Text.format(
                        "%s lacks the metric %s; it has %s. Choose one that all subjects have with --metric.",
                        member.name(), metric, Text.list(metrics)));
        require(arrays.has(array), member.name() + " lacks " + array + ".npy. Run its analysis again.");
        Layout layout = Layout.of(member, description.texts("axes"), arrays.shape(array));
        return new Subject(
                member.name(),
                description,
                measure,
                layout,
                arrays.doubles(array),
                measure.equals("difference") ? 0 : description.child("chance").number(metric),
                nulls(member, "null_" + (bands ? array : metric), layout));
    }

    private static Optional<NullMaps> nulls(Member member, String array, Layout layout) {
        ArraySource arrays = member.result().arrays();
        if (!arrays.has(array)) {
            return Optional.empty();
        }
        require(
                Arrays.stream(arrays.shape(array)).skip(1).reduce(1, Math::multiplyExact) == layout.cells(),
                array + ".npy of " + member.name() + " does not fit its map. Run its analysis again.");
        return Optional.of(NullMaps.of(arrays, array)).filter(nulls -> nulls.count() > 0);
    }

    String analysis() {
        return description.text("analysis");
    }
}
