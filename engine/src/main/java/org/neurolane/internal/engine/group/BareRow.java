package org.neurolane.internal.engine.group;

import java.util.List;
import java.util.function.Supplier;
import org.neurolane.internal.engine.result.ArraySource;

/** One subject's map in a bare array. It is read when it is asked for, so that a group can be refused before. */
final class BareRow implements ArraySource {
    private final String own;
    private final int[] shape;
    private final Supplier<double[]> values;

    BareRow(String name, int[] shape, Supplier<double[]> values) {
        own = name;
        this.shape = shape;
        this.values = values;
    }

    @Override
    public List<String> names() {
        return List.of(own);
    }

    @Override
    public int[] shape(String name) {
        return shape.clone();
    }

    @Override
    public boolean isText(String name) {
        return false;
    }

    @Override
    public void read(String name, long offset, float[] into) {
        double[] all = values.get();
        for (int i = 0; i < into.length; i++) {
            into[i] = (float) all[Math.toIntExact(offset + i)];
        }
    }

    @Override
    public double[] doubles(String name) {
        return values.get();
    }

    @Override
    public List<String> strings(String name) {
        throw new IllegalArgumentException(name + " holds numbers");
    }
}
