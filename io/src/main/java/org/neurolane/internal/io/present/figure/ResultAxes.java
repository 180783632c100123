package org.neurolane.internal.io.present.figure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.BadInputException;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.io.present.chart.Dimension;

/**
 * The axes of a result's maps.
 *
 * @param leading what the first axis is, if that is not time: {@code band}, {@code channel}, {@code model}; or empty
 * @param layers the positions along that axis; one if there is none, and for channels within bands each pair
 * @param generalized whether each training time has a row of test times
 */
record ResultAxes(String leading, Dimension layers, Dimension times, Dimension testTimes, boolean generalized) {
    static final String TIME = "Time (s)";

    static ResultAxes of(Result result, int[] shape) {
        List<String> axes = result.description().texts("axes");
        if (axes.size() != shape.length || axes.isEmpty()) {
            throw new BadInputException(Text.format(
                    "The result's maps have the shape %s, which does not fit its axes %s. Run the analysis again.",
                    Arrays.toString(shape), axes));
        }
        String leading = axes.getFirst().equals("time") ? "" : axes.getFirst();
        int time = axes.indexOf("time");
        boolean generalized = axes.contains("test-time");
        Dimension times = time < 0 ? Dimension.named("", List.of("")) : times(result, "times", shape[time]);
        String tested = result.arrays().has("test_times") ? "test_times" : "times";
        Dimension testTimes = generalized ? times(result, tested, shape[shape.length - 1]) : times;
        Dimension layers =
                hasChannelsInBands(result) ? channelsInBands(result, shape[1]) : layers(result, leading, shape[0]);
        return new ResultAxes(leading, layers, times, testTimes, generalized);
    }

    /** Whether a sweep of bands was run for each channel, so that its maps have two axes before time. */
    static boolean hasChannelsInBands(Result result) {
        return result.description().texts("axes").containsAll(List.of("band", "channel"));
    }

    private static Dimension channelsInBands(Result result, int count) {
        List<String> channels = layers(result, "channel", count).labels();
        return Dimension.named(
                "Band and channel",
                frequencies(result).labels().stream()
                        .flatMap(band -> channels.stream().map(channel -> band + ", " + channel))
                        .toList());
    }

    /** The axes of one band, where {@link #hasChannelsInBands}. */
    ResultAxes band(Result result) {
        int channels = layers.size() / frequencies(result).size();
        return new ResultAxes("channel", layers(result, "channel", channels), times, testTimes, generalized);
    }

    static Dimension times(Result result, String array, int count) {
        return result.arrays().has(array) && result.arrays().shape(array)[0] == count
                ? Dimension.of("Time", "s", result.arrays().doubles(array))
                : Dimension.of(
                        "Time",
                        "samples",
                        IntStream.range(0, count).asDoubleStream().toArray());
    }

    static Dimension frequencies(Result result) {
        return Dimension.of("Frequency", "Hz", result.arrays().doubles("frequencies"));
    }

    private static Dimension layers(Result result, String axis, int count) {
        List<String> names = axis.equals("channel")
                ? Sensors.of(result.description()).stream().map(Channel::name).toList()
                : result.description().texts(axis + "s");
        if (axis.isEmpty()) {
            return Dimension.named("", List.of(""));
        }
        if (axis.equals("band") && result.arrays().has("frequencies")) {
            return frequencies(result);
        }
        return Dimension.named(Words.capital(axis), names.size() == count ? names : Words.numbered(count));
    }

    /** The axes of one layer. */
    ResultAxes layer() {
        return new ResultAxes("", Dimension.named("", List.of("")), times, testTimes, generalized);
    }

    /** The axes of {@link #diagonal(float[])}. */
    ResultAxes diagonal() {
        return new ResultAxes(leading, layers, times, times, false);
    }

    /** A map's values where the test time is the training time: [layers, times]. */
    float[] diagonal(float[] map) {
        if (!generalized) {
            return map;
        }
        float[] diagonal = new float[layers.size() * times.size()];
        for (int i = 0; i < diagonal.length; i++) {
            int time = i % times.size();
            diagonal[i] = map[
                    i * testTimes.size()
                            + (testTimes.size() == times.size() ? time : testTimes.nearest(times.values()[time]))];
        }
        return diagonal;
    }

    int cells() {
        return layers.size() * times.size() * (generalized ? testTimes.size() : 1);
    }
}
