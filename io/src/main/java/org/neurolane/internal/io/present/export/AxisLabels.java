package org.neurolane.internal.io.present.export;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.Sensors;

/** The columns that say where a cell lies along one axis: by time, frequency or name, or else by an index from 0. */
record AxisLabels(List<String> columns, IntFunction<List<?>> cells) {
    static AxisLabels of(Result result, String axis, int length) {
        Description description = result.description();
        List<String> channels =
                Sensors.of(description).stream().map(Channel::name).toList();
        if (axis.equals("feature") && !channels.isEmpty() && length % channels.size() == 0) {
            int samples = length / channels.size();
            return samples == 1
                    ? of(result, "channel", length)
                    : new AxisLabels(
                            List.of("channel", "sample"), i -> List.of(channels.get(i / samples), i % samples));
        }
        List<?> labels = switch (axis) {
            case "time" -> stored(result, "times");
            case "test-time" -> stored(result, result.arrays().has("test_times") ? "test_times" : "times");
            case "band", "frequency" -> stored(result, "frequencies");
            case "response-frequency" -> stored(result, "response_frequencies");
            case "penalty" -> stored(result, "penalties");
            case "trial" ->
                stored(result, "trials").stream().map(Double::intValue).toList();
            case "size" ->
                stored(result, "sizes").stream().map(Double::intValue).toList();
            case "channel" -> channels;
            case "class", "true-class", "predicted-class", "other-class" -> description.texts("classes");
            case "against-subject" -> description.texts("against");
            case "false-positive-rate" ->
                IntStream.range(0, length).mapToObj(i -> i / (length - 1.0)).toList();
            // As the figures number them.
            case "component" -> IntStream.rangeClosed(1, length).boxed().toList();
            default -> description.texts(axis + "s");
        };
        return new AxisLabels(
                List.of(axis.replace('-', '_')), i -> List.of(labels.size() == length ? labels.get(i) : i));
    }

    private static List<Double> stored(Result result, String array) {
        return result.arrays().has(array)
                ? Arrays.stream(result.arrays().doubles(array)).boxed().toList()
                : List.of();
    }
}
