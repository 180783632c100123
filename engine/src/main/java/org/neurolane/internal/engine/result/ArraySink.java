package org.neurolane.internal.engine.result;

import java.util.List;

/** Takes the named arrays of a result, in row-major order. */
public interface ArraySink {
    void put(String name, double[] values, int... shape);

    void put(String name, int[] values, int... shape);

    void put(String name, List<String> values);

    /** Starts a single-precision array that may be too large for memory. */
    Appender open(String name, int... shape);

    default void put(String name, float[] values, int... shape) {
        try (Appender appender = open(name, shape)) {
            appender.append(values);
        }
    }

    /** Takes an array's values in order. */
    interface Appender extends AutoCloseable {
        void append(float[] values);

        @Override
        void close();
    }
}
