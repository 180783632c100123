package org.neurolane.internal.engine.result;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Labels;

/** A result's arrays on the heap, as the Java API returns them. */
public final class MemoryArrays implements ArraySink, ArraySource {
    private record Entry(Object values, int[] shape) {}

    private final Map<String, Entry> entries = new TreeMap<>();

    @Override
    public void put(String name, double[] values, int... shape) {
        entries.put(name, new Entry(values.clone(), shape.clone()));
    }

    @Override
    public void put(String name, int[] values, int... shape) {
        put(name, Arrays.stream(values).asDoubleStream().toArray(), shape);
    }

    @Override
    public void put(String name, List<String> values) {
        entries.put(name, new Entry(values.toArray(String[]::new), new int[] {values.size()}));
    }

    @Override
    public Appender open(String name, int... shape) {
        long size = Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
        if (size > Integer.MAX_VALUE - 8) {
            throw new InputProblem(
                    "%s has %,d values, more than one Java array holds.", "Write the result to a folder.", name, size);
        }
        var buffer = FloatBuffer.allocate((int) size);
        entries.put(name, new Entry(buffer.array(), shape.clone()));
        return new Appender() {
            @Override
            public void append(float[] values) {
                buffer.put(values);
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public List<String> names() {
        return List.copyOf(entries.keySet());
    }

    @Override
    public int[] shape(String name) {
        return entry(name).shape.clone();
    }

    @Override
    public boolean isText(String name) {
        return entry(name).values instanceof String[];
    }

    @Override
    public void read(String name, long offset, float[] into) {
        Object values = entry(name).values;
        if (values instanceof float[] floats) {
            System.arraycopy(floats, (int) offset, into, 0, into.length);
            return;
        }
        for (int i = 0; i < into.length; i++) {
            into[i] = (float) ((double[]) values)[(int) offset + i];
        }
    }

    @Override
    public double[] doubles(String name) {
        Object values = entry(name).values;
        return values instanceof float[] floats
                ? Each.doubles(floats.length, i -> floats[i])
                : ((double[]) values).clone();
    }

    @Override
    public List<String> strings(String name) {
        return entry(name).values instanceof String[] strings
                ? List.of(strings)
                : Arrays.stream(doubles(name)).mapToObj(Labels::of).toList();
    }

    private Entry entry(String name) {
        Entry entry = entries.get(name);
        if (entry == null) {
            throw new InputProblem("This result has no %s.", "It has: %s.", name, names());
        }
        return entry;
    }
}
