package org.neurolane.internal.engine.group;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.internal.engine.result.ArrayAxis;
import org.neurolane.internal.engine.result.GroupMaps;
import org.neurolane.internal.engine.result.Quantity;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.ResultArray;
import org.neurolane.internal.engine.settings.GroupSettings;

/** DDTBOX's map for a test of feature weights: absolute weights, z-scored over channels at each time. */
final class WeightMaps {
    private WeightMaps() {}

    static Subject of(Member member, GroupSettings.Weights kind) {
        boolean raw = kind == GroupSettings.Weights.RAW;
        ResultArray array = raw ? WEIGHTS : PATTERNS;
        Result result = member.result();
        List<Channel> channels = result.channels();
        int[] shape = result.layout().contains(array) && result.has(array) ? result.shape(array) : new int[0];
        require(
                shape.length == 2 && channels.size() > 1 && shape[1] % channels.size() == 0,
                "%s has no %s over channels.",
                "They come from decode with a linear model, two classes or regression, and spatial or spatiotemporal features.",
                member.name(),
                array.name());
        int times = shape[0];
        int samples = shape[1] / channels.size();
        double[] weights = result.doubles(array);
        double[][] rows = new double[channels.size()][times];
        for (int i = 0; i < weights.length; i++) {
            rows[i % shape[1] / samples][i / shape[1]] += Math.abs(weights[i]);
        }
        // Each sensor type has a unit of its own, and would otherwise be ranked by it.
        channels.stream()
                .map(Channel::type)
                .distinct()
                .forEach(type -> standardise(IntStream.range(0, rows.length)
                        .filter(channel -> channels.get(channel).type() == type)
                        .mapToObj(channel -> rows[channel])
                        .toArray(double[][]::new)));
        double[] map = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
        Layout layout =
                Layout.of(member, List.of(ArrayAxis.CHANNEL, ArrayAxis.TIME), new int[] {channels.size(), times});
        var content = raw ? GroupMaps.Content.WEIGHTS : GroupMaps.Content.PATTERNS;
        return new Subject(member.name(), result, content, Quantity.of(array.name(), 0), layout, map, Optional.empty());
    }

    private static void standardise(double[][] rows) {
        double[] mean = Maps.mean(rows);
        double[] squares = Maps.squares(rows, mean);
        for (double[] row : rows) {
            Arrays.setAll(
                    row,
                    time -> squares[time] == 0
                            ? 0
                            : (row[time] - mean[time]) / Math.sqrt(squares[time] / (rows.length - 1)));
        }
    }
}
