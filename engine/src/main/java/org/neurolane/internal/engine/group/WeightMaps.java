package org.neurolane.internal.engine.group;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.engine.stats.Lattice;

/** DDTBOX's map for a test of feature weights: absolute weights, z-scored over channels at each time. */
final class WeightMaps {
    private WeightMaps() {}

    static Subject of(Member member, GroupRequest.Weights kind) {
        String array = kind == GroupRequest.Weights.RAW ? "weights" : "patterns";
        Description description = member.result().description();
        ArraySource arrays = member.result().arrays();
        List<Channel> channels = Sensors.of(description);
        int[] shape = arrays.has(array) ? arrays.shape(array) : new int[0];
        Plan.require(
                shape.length == 2 && channels.size() > 1 && shape[1] % channels.size() == 0,
                member.name() + " has no " + array + " over channels. They come from decode with a linear model,"
                        + " two classes or regression, and spatial or spatiotemporal features.");
        int times = shape[0];
        int samples = shape[1] / channels.size();
        double[] weights = arrays.doubles(array);
        double[] map = new double[channels.size() * times];
        for (int i = 0; i < weights.length; i++) {
            map[i % shape[1] / samples * times + i / shape[1]] += Math.abs(weights[i]);
        }
        // Each sensor type has a unit of its own, and would otherwise be ranked by it.
        for (ChannelType type : ChannelType.values()) {
            int[] alike = IntStream.range(0, channels.size())
                    .filter(channel -> channels.get(channel).type() == type)
                    .toArray();
            for (int time = 0; alike.length > 0 && time < times; time++) {
                standardise(map, alike, times, time);
            }
        }
        Layout layout = Layout.of(member, List.of(Lattice.CHANNEL, "time"), new int[] {channels.size(), times});
        return new Subject(member.name(), description, array, layout, map, 0, Optional.empty());
    }

    private static void standardise(double[] map, int[] channels, int times, int time) {
        double[] values = Arrays.stream(channels)
                .mapToDouble(channel -> map[channel * times + time])
                .toArray();
        double mean = Estimate.mean(values);
        double sd = Math.sqrt(Estimate.squares(values) / (values.length - 1));
        for (int i = 0; i < channels.length; i++) {
            map[channels[i] * times + time] = sd == 0 ? 0 : (values[i] - mean) / sd;
        }
    }
}
