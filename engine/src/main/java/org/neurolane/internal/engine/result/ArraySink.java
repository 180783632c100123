package org.neurolane.internal.engine.result;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Takes the named arrays of a result, in row-major order. */
public interface ArraySink {
    void put(String name, double[] values, int... shape);

    void put(String name, int[] values, int... shape);

    void put(String name, List<String> values);

    /** A matrix of integers that may be too large for memory. */
    default void putRows(String name, int rows, int columns, IntFunction<int[]> row) {
        int[] values = IntStream.range(0, rows)
                .mapToObj(row)
                .flatMapToInt(Arrays::stream)
                .toArray();
        put(name, values, rows, columns);
    }

    /** Starts a single-precision array that may be too large for memory. */
    Appender open(String name, int... shape);

    default void put(String name, float[] values, int... shape) {
        try (Appender appender = open(name, shape)) {
            appender.append(values);
        }
    }

    default void put(ResultArray array, double[] values, int... shape) {
        put(array.name(), values, shape);
    }

    default void put(ResultArray array, float[] values, int... shape) {
        put(array.name(), values, shape);
    }

    default void put(ResultArray array, int[] values, int... shape) {
        put(array.name(), values, shape);
    }

    /** Takes an array's values in order. */
    interface Appender extends AutoCloseable {
        void append(float[] values);

        @Override
        void close();
    }

    /** Copies one of another result's arrays, with numbers as doubles. */
    default void copy(ArraySource from, String name) {
        if (from.isText(name)) {
            put(name, from.strings(name));
        } else {
            put(name, from.doubles(name), from.shape(name));
        }
    }
}
