package org.neurolane.internal.io.store.result;

import java.io.IOException;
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

/** Writes each array to {@code <name>.npy} in a folder, beside which a result may put other files. */
public record FolderSink(Path folder) implements ArraySink {

    @Override
    public void put(String name, double[] values, int... shape) {
        write(
                name,
                file -> new NpyWriter(file, Element.FLOAT64, false, shape)
                        .append(values)
                        .requireWhole());
    }

    @Override
    public void put(String name, int[] values, int... shape) {
        write(
                name,
                file -> new NpyWriter(file, Element.INT32, false, shape)
                        .append(values)
                        .requireWhole());
    }

    @Override
    public void putRows(String name, int rows, int columns, IntFunction<int[]> row) {
        write(name, file -> {
            var npy = new NpyWriter(file, Element.INT32, false, rows, columns);
            IntStream.range(0, rows).mapToObj(row).forEach(npy::append);
            npy.requireWhole();
        });
    }

    @Override
    public void put(String name, List<String> values) {
        write(name, file -> NpyWriter.texts(file, values));
    }

    private void write(String name, Consumer<FileChannel> content) {
        Path path = folder.resolve(name + ".npy");
        Transfers.attempt("write", path, () -> {
            try (FileChannel file = create(path)) {
                content.accept(file);
            }
        });
    }

    @Override
    public Appender open(String name, int... shape) {
        Path path = folder.resolve(name + ".npy");
        FileChannel file = Transfers.fetch("write", path, () -> create(path));
        NpyWriter npy = Transfers.fetch("write", path, () -> new NpyWriter(file, Element.FLOAT32, false, shape));
        return new Appender() {
            @Override
            public void append(float[] values) {
                Transfers.attempt("write", path, () -> npy.append(values));
            }

            @Override
            public void close() {
                Transfers.attempt("write", path, file::close);
                npy.requireWhole();
            }
        };
    }

    private static FileChannel create(Path path) throws IOException {
        return FileChannel.open(
                path, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE);
    }
}
