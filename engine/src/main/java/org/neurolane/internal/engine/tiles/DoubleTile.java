package org.neurolane.internal.engine.tiles;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.neurolane.internal.engine.data.Each;

/**
 * Arrays of doubles, one after another, in the floats of a tile and without the loss of a bit. The tile starts with its
 * length and each array with its own, and a double takes two floats.
 */
public final class DoubleTile {
    private DoubleTile() {}

    /** Gathers a tile's values. */
    public static final class Writer {
        private final DoubleStream.Builder values = DoubleStream.builder().add(0);
        private final Map<DoubleBuffer, Integer> shared = new HashMap<>();

        public void add(double... array) {
            values.add(array.length);
            Arrays.stream(array).forEach(values);
        }

        public void add(int[] array) {
            add(Arrays.stream(array).asDoubleStream().toArray());
        }

        /** For arrays that recur: each is kept only the first time. */
        public void addShared(double[] array) {
            Integer known = shared.putIfAbsent(DoubleBuffer.wrap(array), shared.size());
            add(known == null ? -1 : known);
            if (known == null) {
                add(array);
            }
        }

        public <T> void each(List<T> items, Consumer<T> writer) {
            add(items.size());
            items.forEach(writer);
        }

        public float[] values() {
            double[] all = values.build().toArray();
            all[0] = all.length;
            float[] floats = new float[Math.multiplyExact(2, all.length)];
            for (int i = 0; i < all.length; i++) {
                long bits = Double.doubleToRawLongBits(all[i]);
                floats[2 * i] = Float.intBitsToFloat((int) (bits >> Integer.SIZE));
                floats[2 * i + 1] = Float.intBitsToFloat((int) bits);
            }
            return floats;
        }
    }

    /** Gives the arrays back, in the order in which they were added. */
    public static final class Reader {
        private final List<double[]> shared = new ArrayList<>();
        private float[] floats = new float[2];
        private int at;

        public Reader(TileStore tiles, int tile) {
            tiles.read(tile, 0, floats, 0, floats.length);
            floats = new float[2 * (int) next()];
            tiles.read(tile, 0, floats, 0, floats.length);
        }

        private double next() {
            long high = Float.floatToRawIntBits(floats[at++]);
            return Double.longBitsToDouble(
                    high << Integer.SIZE | Integer.toUnsignedLong(Float.floatToRawIntBits(floats[at++])));
        }

        public double[] doubles() {
            return Each.doubles((int) next(), _ -> next());
        }

        public int[] ints() {
            return Arrays.stream(doubles()).mapToInt(value -> (int) value).toArray();
        }

        public double[] shared() {
            int known = ints()[0];
            if (known < 0) {
                shared.add(doubles());
            }
            return known < 0 ? shared.getLast() : shared.get(known);
        }

        public <T> List<T> each(Supplier<T> reader) {
            List<T> items = new ArrayList<>();
            for (int count = ints()[0]; items.size() < count; ) {
                items.add(reader.get());
            }
            return items;
        }
    }
}
