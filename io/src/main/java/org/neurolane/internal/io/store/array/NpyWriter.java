package org.neurolane.internal.io.store.array;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.io.store.file.Transfers;

/** Writes one .npy array piece by piece, as little-endian numbers or fixed-width text. The channel stays open. */
public final class NpyWriter {
    private final WritableByteChannel out;
    private final Element type;
    private long missing;

    private interface Encoder {
        void encode(ByteBuffer bytes, int from, int count);
    }

    /** Writes the header of an array of FLOAT32, FLOAT64, INT32 or INT64. */
    public NpyWriter(WritableByteChannel out, Element type, boolean columnMajor, int... shape) {
        this(
                out,
                type,
                NpyHeader.format(
                        (type == Element.INT32 || type == Element.INT64 ? "<i" : "<f") + type.bytes(),
                        columnMajor,
                        shape));
        missing = Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
    }

    private NpyWriter(WritableByteChannel out, Element type, byte[] header) {
        this.out = out;
        this.type = type;
        write(ByteBuffer.wrap(header));
    }

    public static void texts(WritableByteChannel out, List<String> texts) {
        int width = Math.max(
                1,
                texts.stream()
                        .mapToInt(text -> text.codePointCount(0, text.length()))
                        .max()
                        .orElse(1));
        var writer = new NpyWriter(out, Element.INT32, NpyHeader.format("<U" + width, false, texts.size()));
        writer.append(texts.stream()
                .flatMapToInt(
                        text -> Arrays.stream(Arrays.copyOf(text.codePoints().toArray(), width)))
                .toArray());
    }

    /** For FLOAT32. */
    public NpyWriter append(float[] values) {
        return append(
                values.length, (bytes, from, count) -> bytes.asFloatBuffer().put(values, from, count));
    }

    /** For INT32. */
    public NpyWriter append(int[] values) {
        return append(values.length, (bytes, from, count) -> bytes.asIntBuffer().put(values, from, count));
    }

    /** For FLOAT64, or cast to FLOAT32 or INT64. */
    public NpyWriter append(double[] values) {
        return append(values.length, (bytes, from, count) -> {
            for (int i = 0; i < count; i++) {
                switch (type) {
                    case FLOAT32 -> bytes.putFloat(i * Float.BYTES, (float) values[from + i]);
                    case INT64 -> bytes.putLong(i * Long.BYTES, (long) values[from + i]);
                    default -> bytes.putDouble(i * Double.BYTES, values[from + i]);
                }
            }
        });
    }

    private NpyWriter append(int length, Encoder encoder) {
        for (int from = 0, count; from < length; from += count) {
            count = Math.min(Transfers.BUFFER_BYTES / type.bytes(), length - from);
            ByteBuffer bytes = Transfers.buffer().limit(count * type.bytes());
            encoder.encode(bytes, from, count);
            write(bytes);
        }
        missing -= length;
        return this;
    }

    private void write(ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                out.write(bytes);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public void requireWhole() {
        if (missing != 0) {
            throw new IllegalStateException("An array lacks " + missing + " of the values that its shape has.");
        }
    }
}
