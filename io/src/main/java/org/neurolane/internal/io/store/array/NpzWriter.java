package org.neurolane.internal.io.store.array;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes an uncompressed .npz, as {@code numpy.savez} does, without holding an array in memory. */
public final class NpzWriter implements ArrayWriter {
    /** A fixed date makes equal content give equal files. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Map<String, Consumer<WritableByteChannel>> entries = new LinkedHashMap<>();

    @Override
    public NpzWriter put(String name, Element type, int[] shape, boolean columnMajor, Values values) {
        entries.put(name, out -> values.forEach(new NpyWriter(out, type, columnMajor, shape)::append));
        return this;
    }

    @Override
    public NpzWriter put(String name, List<String> texts) {
        entries.put(name, out -> NpyWriter.texts(out, texts));
        return this;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        try (var zip = new ZipOutputStream(out)) {
            for (var entry : entries.entrySet()) {
                // A stored entry's size and checksum come before its data.
                var measure = new Measure();
                entry.getValue().accept(Channels.newChannel(measure));
                var header = new ZipEntry(entry.getKey() + ".npy");
                header.setMethod(ZipEntry.STORED);
                header.setSize(measure.bytes);
                header.setCrc(measure.checksum.getValue());
                header.setTimeLocal(DATE);
                zip.putNextEntry(header);
                entry.getValue().accept(Channels.newChannel(zip));
            }
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    private static final class Measure extends OutputStream {
        private final CRC32 checksum = new CRC32();
        private long bytes;

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] values, int from, int count) {
            checksum.update(values, from, count);
            bytes += count;
        }
    }
}
