package org.neurolane.internal.engine.rsa;

import static org.neurolane.internal.engine.result.ResultArrays.CONFUSION;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.neurolane.internal.engine.result.ArraySink;

/** Passes a decoding's arrays on, and keeps its confusion matrices. */
final class ConfusionTap implements ArraySink {
    private final ArraySink out;
    private double[] counts = {};

    ConfusionTap(ArraySink out) {
        this.out = out;
    }

    double[] counts() {
        return counts;
    }

    @Override
    public void put(String name, int[] values, int... shape) {
        if (name.equals(CONFUSION.name())) {
            counts = Arrays.stream(values).asDoubleStream().toArray();
        }
        out.put(name, values, shape);
    }

    @Override
    public void put(String name, double[] values, int... shape) {
        out.put(name, values, shape);
    }

    @Override
    public void put(String name, List<String> values) {
        out.put(name, values);
    }

    @Override
    public void putRows(String name, int rows, int columns, IntFunction<int[]> row) {
        out.putRows(name, rows, columns, row);
    }

    @Override
    public Appender open(String name, int... shape) {
        return out.open(name, shape);
    }
}
