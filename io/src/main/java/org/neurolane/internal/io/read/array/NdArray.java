package org.neurolane.internal.io.read.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.io.read.source.Bytes;
import org.neurolane.internal.io.store.array.Element;

/**
 * A dense array of numbers that stays in its file until it is read.
 *
 * @param columnMajor whether the first axis varies fastest, as in MATLAB and Fortran
 */
public record NdArray(Bytes bytes, Element element, ByteOrder order, int[] shape, boolean columnMajor)
        implements Value {
    public NdArray {
        long needed = element.bytes();
        for (int length : shape) {
            if (length < 0 || (length > 0 && needed > Long.MAX_VALUE / length)) {
                throw bytes.damaged("an array has the impossible shape " + Arrays.toString(shape));
            }
            needed *= length;
        }
        bytes = bytes.slice(0, needed);
    }

    @Override
    public long size() {
        return bytes.size() / element.bytes();
    }

    /** The length of an axis; 1 for an axis that the array lacks. */
    public int length(int axis) {
        return axis >= 0 && axis < shape.length ? shape[axis] : 1;
    }

    /** The distance, in elements, between neighbours along an axis; 0 where there are none. */
    public long stride(int axis) {
        long stride = length(axis) > 1 ? 1 : 0;
        for (int other = 0; other < shape.length; other++) {
            stride *= (columnMajor ? other < axis : other > axis) ? shape[other] : 1;
        }
        return stride;
    }

    /** All values, with the last axis varying fastest. For arrays of at most 256 MB. */
    @Override
    public double[] numbers() {
        ByteBuffer buffer = bytes.read(0, bytes.size()).order(order);
        double[] values = new double[(int) size()];
        long[] strides =
                IntStream.range(0, shape.length).mapToLong(this::stride).toArray();
        for (int i = 0; i < values.length; i++) {
            long at = 0;
            for (int axis = shape.length - 1, rest = i; axis >= 0; rest /= shape[axis--]) {
                at += rest % shape[axis] * strides[axis];
            }
            values[i] = element.get(buffer, (int) at * element.bytes());
        }
        return values;
    }

    /** The values as labels. NaN is empty. */
    @Override
    public List<String> texts() {
        return Arrays.stream(numbers())
                .mapToObj(value -> Double.isNaN(value)
                        ? ""
                        : Labels.of(
                                element == Element.FLOAT32 ? Double.parseDouble(Float.toString((float) value)) : value))
                .toList();
    }

    @Override
    public String toString() {
        return Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining(" x "));
    }
}
