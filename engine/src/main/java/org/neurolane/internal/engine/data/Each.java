package org.neurolane.internal.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Lists and arrays in one expression: from a rule for each index, or from another's items. */
public final class Each {
    private Each() {}

    public static <T> List<T> list(int count, IntFunction<T> item) {
        return IntStream.range(0, count).mapToObj(item).toList();
    }

    public static int[] ints(int count, IntUnaryOperator value) {
        int[] values = new int[count];
        Arrays.setAll(values, value);
        return values;
    }

    public static double[] doubles(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return values;
    }

    public static float[] floats(int count, IntToDoubleFunction value) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) value.applyAsDouble(i);
        }
        return values;
    }

    public static <T> int[] ints(Collection<T> items, ToIntFunction<? super T> value) {
        return items.stream().mapToInt(value).toArray();
    }

    public static <T> double[] doubles(Collection<T> items, ToDoubleFunction<? super T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    /** 0 to {@code count} − 1. */
    public static int[] index(int count) {
        return ints(count, i -> i);
    }

    /** The indices that pass a test. */
    public static int[] where(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).toArray();
    }

    public static int[] take(int[] values, int[] indices) {
        return ints(indices.length, i -> values[indices[i]]);
    }

    public static double[] take(double[] values, int[] indices) {
        return doubles(indices.length, i -> values[indices[i]]);
    }

    /** Lists end to end. */
    @SafeVarargs
    public static <T> List<T> concat(Collection<? extends T>... parts) {
        List<T> all = new ArrayList<>();
        for (Collection<? extends T> part : parts) {
            all.addAll(part);
        }
        return Collections.unmodifiableList(all);
    }

    public static <T, R> List<R> map(Collection<T> items, Function<? super T, ? extends R> mapping) {
        return items.stream().<R>map(mapping).toList();
    }

    public static <T> List<T> filter(Collection<T> items, Predicate<? super T> test) {
        return items.stream().filter(test).toList();
    }

    /** Each item's list, end to end. */
    public static <T, R> List<R> flatMap(
            Collection<T> items, Function<? super T, ? extends Collection<? extends R>> mapping) {
        return items.stream().<R>flatMap(item -> mapping.apply(item).stream()).toList();
    }

    public static int[] filter(int[] values, IntPredicate test) {
        return Arrays.stream(values).filter(test).toArray();
    }

    public static <T> List<T> take(List<T> items, int[] indices) {
        return list(indices.length, i -> items.get(indices[i]));
    }

    /** The indices from the smallest key to the largest. Equal keys keep their order. */
    public static int[] order(int count, IntToDoubleFunction key) {
        return ints(
                list(count, i -> i).stream()
                        .sorted(Comparator.comparingDouble(key::applyAsDouble))
                        .toList(),
                i -> i);
    }

    /** Each value in an array of its own. */
    public static int[][] alone(int[] values) {
        return Arrays.stream(values).mapToObj(value -> new int[] {value}).toArray(int[][]::new);
    }
}
