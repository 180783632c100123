package org.neurolane.internal.io.array;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.neurolane.internal.io.result.NpyHeader;

/** Writes an uncompressed .npz, as {@code numpy.savez} does, without holding an array in memory. */
public final class NpzWriter implements ArrayWriter {
    /** A fixed date makes equal content give equal files. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private record Entry(String name, byte[] header, long dataBytes, Sources.Content data) {
        void writeTo(OutputStream out) throws IOException {
            out.write(header);
            try {
                data.writeTo(out);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        }
    }

    private final List<Entry> entries = new ArrayList<>();

    @Override
    public NpzWriter put(String name, Element type, int[] shape, boolean columnMajor, Values values) {
        byte[] header = NpyHeader.format((type == Element.INT64 ? "<i" : "<f") + type.bytes(), shape);
        if (columnMajor) {
            header = new String(header, StandardCharsets.ISO_8859_1)
                    .replace("False", "True ")
                    .getBytes(StandardCharsets.ISO_8859_1);
        }
        long bytes = Arrays.stream(shape).asLongStream().reduce(type.bytes(), Math::multiplyExact);
        entries.add(new Entry(name, header, bytes, out -> values.forEach(piece -> write(piece, type, out))));
        return this;
    }

    private static void write(double[] piece, Element type, OutputStream out) {
        var buffer = ByteBuffer.allocate(piece.length * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : piece) {
            switch (type) {
                case FLOAT32 -> buffer.putFloat((float) value);
                case INT64 -> buffer.putLong((long) value);
                default -> buffer.putDouble(value);
            }
        }
        try {
            out.write(buffer.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public NpzWriter put(String name, List<String> texts) {
        int width = Math.max(
                1,
                texts.stream()
                        .mapToInt(text -> text.codePointCount(0, text.length()))
                        .max()
                        .orElse(1));
        entries.add(new Entry(name, NpyHeader.format("<U" + width, texts.size()), 4L * width * texts.size(), out -> {
            for (String text : texts) {
                out.write(Arrays.copyOf(text.getBytes(StandardCharsets.UTF_32LE), 4 * width));
            }
        }));
        return this;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        try (var zip = new ZipOutputStream(out)) {
            for (Entry entry : entries) {
                // A stored entry's checksum comes before its data.
                var checksum = new CRC32();
                entry.writeTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
                var header = new ZipEntry(entry.name + ".npy");
                header.setMethod(ZipEntry.STORED);
                header.setSize(entry.header.length + entry.dataBytes);
                header.setCrc(checksum.getValue());
                header.setTimeLocal(DATE);
                zip.putNextEntry(header);
                entry.writeTo(zip);
            }
        }
    }
}
