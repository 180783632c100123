package org.neurolane.internal.cli.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.engine.stats.Lattice;

/** Names the cells of a decoding's map at which training and test time are the same. */
final class Cells {
    private final double[] times;
    private final List<Channel> channels;
    private final int places;
    private final int testTimes;

    Cells(Result result, String map) {
        List<String> axes = result.description().texts("axes");
        times = result.arrays().doubles("times");
        channels = axes.contains(Lattice.CHANNEL) ? Sensors.of(result.description()) : List.of();
        places = channels.isEmpty() ? 1 : result.arrays().shape(map)[0];
        testTimes = axes.contains("test-time") ? times.length : 1;
    }

    boolean generalizes() {
        return testTimes > 1;
    }

    private int cell(int place, int time) {
        return (place * times.length + time) * testTimes + (generalizes() ? time : 0);
    }

    IntStream diagonal() {
        return IntStream.range(0, places * times.length).map(i -> cell(i / times.length, i % times.length));
    }

    String place(int cell) {
        String time = Text.format("%.3f s", times[cell / testTimes % times.length]);
        return channels.isEmpty()
                ? time
                : time + " in " + channels.get(cell / testTimes / times.length).name();
    }

    /** The runs of times at which some channel, or the only map, has p at most alpha. */
    List<String> spans(double[] p, double alpha) {
        double[] least = new double[times.length];
        Arrays.setAll(
                least,
                time -> IntStream.range(0, places)
                        .mapToDouble(place -> p[cell(place, time)])
                        .min()
                        .orElseThrow());
        List<String> spans = new ArrayList<>();
        for (int first = 0, end; first < times.length; first = end + 1) {
            end = first;
            while (end < times.length && least[end] <= alpha) {
                end++;
            }
            if (end > first) {
                spans.add(Text.format(
                        "%.3f to %.3f s (p = %.2g)",
                        times[first],
                        times[end - 1],
                        Arrays.stream(least, first, end).min().orElseThrow()));
            }
        }
        return spans;
    }
}
