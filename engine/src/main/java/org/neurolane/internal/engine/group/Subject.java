package org.neurolane.internal.engine.group;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.result.ResultArrays.NULL_APART;
import static org.neurolane.internal.engine.settings.GroupSettings.*;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.result.BandMaps;
import org.neurolane.internal.engine.result.GroupMaps;
import org.neurolane.internal.engine.result.Quantity;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.ResultArray;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.stats.NullMaps;

/**
 * The map of one subject that is tested.
 *
 * @param quantity what the map holds
 * @param apart the null maps of each kind of shuffle apart
 */
record Subject(
        String name,
        Result result,
        GroupMaps.Content content,
        Quantity quantity,
        Layout layout,
        double[] map,
        Optional<NullMaps> nulls,
        List<NullMaps> apart) {
    static Subject of(Member member, String metric, GroupMaps.Weighing weighing, Settings request) {
        Subject whole = request.find(WEIGHT_MAPS)
                .map(kind -> WeightMaps.of(member, kind, weighing))
                .orElseGet(() -> scores(member, metric));
        return TimeWindow.isAsked(request) ? TimeWindow.of(whole, request) : whole;
    }

    private static Subject scores(Member member, String metric) {
        Result result = member.result();
        List<String> metrics = result.metrics();
        require(
                !metrics.isEmpty() && !(result instanceof GroupMaps),
                "%s holds no subject's scores.",
                "Give results of decode, bands, spectral, or rsa with models.",
                member.name());
        if (!metrics.contains(metric)) {
            throw new InputProblem(
                    "%s lacks the metric %s; it has %s.",
                    "Choose one that all subjects have with --metric.", member.name(), metric, metrics);
        }
        Quantity quantity = result.quantity(metric);
        if (!result.has(quantity.map())) {
            throw new InputProblem(
                    "%s lacks %s.npy.",
                    "Run its analysis again.", member.name(), quantity.map().name());
        }
        Layout layout = Layout.of(member, result.axes(), result.shape(quantity.map()));
        boolean differences = result instanceof BandMaps bands && bands.removes();
        var content = differences ? GroupMaps.Content.DIFFERENCE : GroupMaps.Content.SCORE;
        Optional<NullMaps> nulls = nulls(member, quantity.nulls(), layout);
        List<NullMaps> apart = nulls.isPresent() && result.has(NULL_APART.of(metric))
                ? NullMaps.each(
                        result.contents().arrays(), NULL_APART.of(metric).name())
                : List.of();
        return new Subject(
                member.name(), result, content, quantity, layout, result.doubles(quantity.map()), nulls, apart);
    }

    private static Optional<NullMaps> nulls(Member member, ResultArray array, Layout layout) {
        Result result = member.result();
        if (!result.has(array)) {
            return Optional.empty();
        }
        if (Arrays.stream(result.shape(array)).skip(1).reduce(1, Math::multiplyExact) != layout.cells()) {
            throw new InputProblem(
                    "%s.npy of %s does not fit its map.", "Run its analysis again.", array.name(), member.name());
        }
        return Optional.of(NullMaps.of(result.contents().arrays(), array.name()))
                .filter(nulls -> nulls.count() > 0);
    }

    /** NaN if the result states none. */
    double chance() {
        return quantity.chance();
    }
}
