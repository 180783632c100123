package org.neurolane.internal.engine.features;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.neurolane.BadInputException;
import org.neurolane.Channel;
import org.neurolane.Scaling;

/**
 * What the features of an analysis are.
 *
 * @param scaling the steps that scale a single example are applied here
 */
public record FeatureLayout(List<Channel> channels, Windows windows, List<Scaling> scaling) {
    public FeatureLayout {
        if (windows.decibels()
                && (scaling.contains(Scaling.ACROSS_CHANNELS) || scaling.contains(Scaling.ACROSS_TIME))) {
            throw new BadInputException(
                    "Z-scored power has no logarithm. Use --scale across-features, which comes after it, or --power-scale linear.");
        }
    }

    public int features() {
        return channels.size() * windows.perChannel();
    }

    /** For each channel, a number that is the same for sensors of one type and unit. */
    public int[] channelKinds() {
        Map<String, Integer> kinds = new HashMap<>();
        return channels.stream()
                .mapToInt(channel -> kinds.computeIfAbsent(channel.type() + " " + channel.unit(), _ -> kinds.size()))
                .toArray();
    }

    List<int[]> channelsByKind() {
        int[] kinds = channelKinds();
        return Arrays.stream(kinds)
                .distinct()
                .mapToObj(kind -> IntStream.range(0, kinds.length)
                        .filter(channel -> kinds[channel] == kind)
                        .toArray())
                .toList();
    }

    /** The features of some channels. */
    public int[] featuresOf(int[] someChannels) {
        int each = windows.perChannel();
        return IntStream.range(0, someChannels.length * each)
                .map(i -> someChannels[i / each] * each + i % each)
                .toArray();
    }
}
