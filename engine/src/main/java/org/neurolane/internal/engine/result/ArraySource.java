package org.neurolane.internal.engine.result;

import java.util.Arrays;
import java.util.List;

/** Gives the named arrays of a result, in row-major order. Safe to read from several threads. */
public interface ArraySource {
    /** The names of all arrays, sorted. */
    List<String> names();

    int[] shape(String name);

    boolean isText(String name);

    /** Fills {@code into} from the element at {@code offset} on. */
    void read(String name, long offset, float[] into);

    double[] doubles(String name);

    List<String> strings(String name);

    default boolean has(String name) {
        return names().contains(name);
    }

    default float[] floats(String name) {
        float[] values = new float[Arrays.stream(shape(name)).reduce(1, Math::multiplyExact)];
        read(name, 0, values);
        return values;
    }

    default int[] ints(String name) {
        return Arrays.stream(doubles(name)).mapToInt(value -> (int) value).toArray();
    }
}
