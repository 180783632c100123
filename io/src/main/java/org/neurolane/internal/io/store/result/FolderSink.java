package org.neurolane.internal.io.store.result;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.io.store.array.Element;
import org.neurolane.internal.io.store.array.NpyWriter;
import org.neurolane.internal.io.store.file.Transfers;

/** Writes each array to {@code <name>.npy} in a folder. */
public final class FolderSink implements ArraySink {
    private final Path folder;

    public FolderSink(Path folder) {
        this.folder = folder;
    }

    /** The folder, for the files of a result that are no arrays. */
    public Path folder() {
        return folder;
    }

    @Override
    public void put(String name, double[] values, int... shape) {
        try (var out = new Output(name, Element.FLOAT64, shape)) {
            out.write(npy -> npy.append(values));
        }
    }

    @Override
    public void put(String name, int[] values, int... shape) {
        try (var out = new Output(name, Element.INT32, shape)) {
            out.write(npy -> npy.append(values));
        }
    }

    @Override
    public void putRows(String name, int rows, int columns, IntFunction<int[]> row) {
        try (var out = new Output(name, Element.INT32, rows, columns)) {
            IntStream.range(0, rows).mapToObj(row).forEach(values -> out.write(npy -> npy.append(values)));
        }
    }

    @Override
    public void put(String name, List<String> values) {
        Path path = folder.resolve(name + ".npy");
        try (FileChannel file = create(path)) {
            NpyWriter.texts(file, values);
        } catch (IOException | UncheckedIOException failure) {
            throw failure(path, failure);
        }
    }

    @Override
    public Appender open(String name, int... shape) {
        return new Output(name, Element.FLOAT32, shape);
    }

    private static FileChannel create(Path path) throws IOException {
        return FileChannel.open(
                path, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE);
    }

    private static UncheckedIOException failure(Path path, Exception failure) {
        return Transfers.failure(
                "write",
                path,
                failure instanceof UncheckedIOException wrapper
                        ? requireNonNull(wrapper.getCause())
                        : (IOException) failure);
    }

    private final class Output implements Appender {
        private final Path path;
        private final FileChannel file;
        private final NpyWriter npy;

        Output(String name, Element type, int... shape) {
            path = folder.resolve(name + ".npy");
            try {
                file = create(path);
                npy = new NpyWriter(file, type, false, shape);
            } catch (IOException | UncheckedIOException failure) {
                throw failure(path, failure);
            }
        }

        void write(Consumer<NpyWriter> piece) {
            try {
                piece.accept(npy);
            } catch (UncheckedIOException failure) {
                throw failure(path, failure);
            }
        }

        @Override
        public void append(float[] values) {
            write(writer -> writer.append(values));
        }

        @Override
        public void close() {
            try {
                file.close();
            } catch (IOException failure) {
                throw failure(path, failure);
            }
            npy.requireWhole();
        }
    }
}
