package org.neurolane.internal.io.result;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.neurolane.internal.engine.result.ArraySink;

/** Writes each array to {@code <name>.npy} in a folder, as little-endian numbers or fixed-width text. */
public final class FolderSink implements ArraySink {
    private final Path folder;

    public FolderSink(Path folder) {
        this.folder = folder;
    }

    /** Where a file of the result goes that is not an array. */
    public Path file(String name) {
        return folder.resolve(name);
    }

    @Override
    public void put(String name, double[] values, int... shape) {
        try (var out = new Output(name, "<f8", Double.BYTES, shape)) {
            out.append(
                    values.length,
                    (bytes, from, count) -> bytes.asDoubleBuffer().put(values, from, count));
            out.requireWhole();
        }
    }

    @Override
    public void put(String name, int[] values, int... shape) {
        putParts(name, 1, _ -> values, shape);
    }

    @Override
    public void putRows(String name, int rows, int columns, IntFunction<int[]> row) {
        putParts(name, rows, row, rows, columns);
    }

    private void putParts(String name, int parts, IntFunction<int[]> part, int... shape) {
        try (var out = new Output(name, "<i4", Integer.BYTES, shape)) {
            for (int i = 0; i < parts; i++) {
                int[] values = part.apply(i);
                out.append(
                        values.length,
                        (bytes, from, count) -> bytes.asIntBuffer().put(values, from, count));
            }
            out.requireWhole();
        }
    }

    @Override
    public void put(String name, List<String> values) {
        int width = 1;
        for (String value : values) {
            width = Math.max(width, value.codePointCount(0, value.length()));
        }
        int[] points = new int[Math.multiplyExact(width, values.size())];
        for (int i = 0; i < values.size(); i++) {
            int[] value = values.get(i).codePoints().toArray();
            System.arraycopy(value, 0, points, i * width, value.length);
        }
        try (var out = new Output(name, "<U" + width, Integer.BYTES, values.size())) {
            out.append(
                    points.length, (bytes, from, count) -> bytes.asIntBuffer().put(points, from, count));
        }
    }

    @Override
    public Appender open(String name, int... shape) {
        var out = new Output(name, "<f4", Float.BYTES, shape);
        return new Appender() {
            @Override
            public void append(float[] values) {
                out.append(
                        values.length,
                        (bytes, from, count) -> bytes.asFloatBuffer().put(values, from, count));
            }

            @Override
            public void close() {
                out.close();
                out.requireWhole();
            }
        };
    }

    private interface Encoder {
        void encode(ByteBuffer bytes, int from, int count);
    }

    private final class Output implements AutoCloseable {
        private final Path path;
        private final FileChannel file;
        private final int itemBytes;
        private final int[] shape;
        private long position;
        private long written;

        Output(String name, String dtype, int itemBytes, int... shape) {
            this.path = folder.resolve(name + ".npy");
            this.itemBytes = itemBytes;
            this.shape = shape.clone();
            try {
                byte[] header = NpyHeader.format(dtype, shape);
                Files.write(path, header);
                position = header.length;
                file = FileChannel.open(path, StandardOpenOption.WRITE);
            } catch (IOException failure) {
                throw Transfers.failure("write", path, failure);
            }
        }

        void append(int length, Encoder encoder) {
            try {
                for (int from = 0, count; from < length; from += count) {
                    count = Math.min(Transfers.BUFFER_BYTES / itemBytes, length - from);
                    ByteBuffer bytes = Transfers.buffer().limit(count * itemBytes);
                    encoder.encode(bytes, from, count);
                    Transfers.write(file, position, bytes);
                    position += (long) count * itemBytes;
                }
                written += length;
            } catch (IOException failure) {
                throw Transfers.failure("write", path, failure);
            }
        }

        void requireWhole() {
            if (written != new NpyHeader("", false, shape, 0).count()) {
                throw new IllegalStateException(
                        path + " has the shape " + Arrays.toString(shape) + " but " + written + " values.");
            }
        }

        @Override
        public void close() {
            try {
                file.close();
            } catch (IOException failure) {
                throw Transfers.failure("write", path, failure);
            }
        }
    }
}
