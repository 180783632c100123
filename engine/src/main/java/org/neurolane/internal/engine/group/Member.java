package org.neurolane.internal.engine.group;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.result.ArrayAxis;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.BareMap;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.settings.Analysis;

/** One subject's result, under the name that messages and figures use. */
public record Member(String name, Result result) {

    private static final String METRIC = "score";
    private static final List<List<ArrayAxis>> AXES = List.of(
            List.of(ArrayAxis.TIME),
            List.of(ArrayAxis.TIME, ArrayAxis.TEST_TIME),
            List.of(ArrayAxis.BAND, ArrayAxis.TIME, ArrayAxis.TEST_TIME));

    /** A bare row-major map, with null maps if {@code nulls} is not empty. */
    public static Member of(String name, double[] map, int[] shape, float[][] nulls) {
        boolean known = shape.length >= 1 && shape.length <= AXES.size();
        require(known, "The map of %s has %d axes.", "A map has one to three.", name, shape.length);
        require(
                Arrays.stream(shape).allMatch(length -> length > 0)
                        && Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b) == map.length,
                "The map of %s is empty, or not of shape %s.",
                "",
                name,
                Arrays.toString(shape));
        boolean alike = Arrays.stream(nulls).allMatch(other -> other.length == map.length);
        require(alike, "Each null map of %s must have %,d cells, as its map has.", "", name, map.length);
        var arrays = new MemoryArrays();
        arrays.put(SCORE.of(METRIC), map, shape);
        if (nulls.length > 0) {
            try (ArraySink.Appender appender = arrays.open(NULL.of(METRIC).name(), nulls.length, map.length)) {
                Arrays.stream(nulls).forEach(appender::append);
            }
        }
        var description = new Description()
                .put("analysis", Analysis.ARRAY)
                .put("axes", AXES.get(shape.length - 1))
                .put("metrics", List.of(METRIC));
        return new Member(name, new BareMap(new Contents(description, arrays)));
    }

    /** The rows of a bare array [subjects, map]. */
    public static List<Member> rows(String name, double[] values, int[] shape) {
        require(
                shape.length >= 1 && values.length > 0,
                "%s holds no maps.",
                "It must be an array [subjects, map].",
                name);
        int[] map = shape.length == 1 ? new int[] {1} : Arrays.copyOfRange(shape, 1, shape.length);
        int cells = values.length / shape[0];
        return Each.list(
                shape[0],
                row -> of(
                        name + "[" + row + "]",
                        Arrays.copyOfRange(values, row * cells, (row + 1) * cells),
                        map,
                        new float[0][]));
    }
}
