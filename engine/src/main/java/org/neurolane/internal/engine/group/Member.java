package org.neurolane.internal.engine.group;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.result.ArrayAxis;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.ArraySource;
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
        requireShape(name, shape, map.length);
        boolean alike = Arrays.stream(nulls).allMatch(other -> other.length == map.length);
        require(alike, "Each null map of %s must have %,d cells, as its map has.", "", name, map.length);
        var arrays = new MemoryArrays();
        arrays.put(SCORE.of(METRIC), map, shape);
        if (nulls.length > 0) {
            try (ArraySink.Appender appender = arrays.open(NULL.of(METRIC).name(), nulls.length, map.length)) {
                Arrays.stream(nulls).forEach(appender::append);
            }
        }
        return bare(name, shape, arrays);
    }

    private static void requireShape(String name, int[] shape, double cells) {
        boolean known = shape.length >= 1 && shape.length <= AXES.size();
        require(known, "The map of %s has %d axes.", "A map has one to three.", name, shape.length);
        require(
                Arrays.stream(shape).allMatch(length -> length > 0) && product(shape) == cells,
                "The map of %s is empty, or not of shape %s.",
                "",
                name,
                Arrays.toString(shape));
    }

    private static double product(int[] shape) {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private static Member bare(String name, int[] shape, ArraySource arrays) {
        var description = new Description()
                .put("analysis", Analysis.ARRAY)
                .put("axes", AXES.get(shape.length - 1))
                .put("metrics", List.of(METRIC));
        return new Member(name, new BareMap(new Contents(description, arrays)));
    }

    /** The rows of a bare array [subjects, map], which {@code rows} reads when they are needed. */
    public static List<Member> rows(String name, int[] shape, IntFunction<double[]> rows) {
        require(
                shape.length >= 1 && product(shape) > 0,
                "%s holds no maps.",
                "It must be an array [subjects, map].",
                name);
        int[] map = shape.length == 1 ? new int[] {1} : Arrays.copyOfRange(shape, 1, shape.length);
        requireShape(name + "[0]", map, product(map));
        return Each.list(
                shape[0],
                row -> bare(
                        name + "[" + row + "]",
                        map,
                        new BareRow(SCORE.of(METRIC).name(), map, () -> rows.apply(row))));
    }
}
