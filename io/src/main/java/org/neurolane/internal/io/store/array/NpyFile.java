package org.neurolane.internal.io.store.array;

import static org.neurolane.internal.engine.data.InputProblem.require;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.io.store.file.Transfers;

/** One .npy file of real numbers or text, read in row-major order. It holds no file open between calls. */
public record NpyFile(Path path, NpyHeader header) {
    private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

    public static NpyFile open(Path path) {
        try (FileChannel file = FileChannel.open(path)) {
            NpyHeader header = NpyHeader.read(Channels.newInputStream(file));
            if (!header.isReal() && !header.isText()) {
                throw new IOException("it holds values of type " + header.dtype() + ", not real numbers or text");
            }
            if (file.size() < header.dataOffset() + header.dataBytes()) {
                throw new EOFException("it is cut off");
            }
            return new NpyFile(path, header);
        } catch (IOException failure) {
            throw new InputProblem("%s cannot be read: %s.", "Copy or write it again.", path, Transfers.reason(failure))
                    .causedBy(failure);
        }
    }

    public int[] shape() {
        return header.shape().clone();
    }

    public boolean isText() {
        return header.isText();
    }

    /** Fills {@code into} from the element at {@code offset} on. */
    public void read(long offset, float[] into) {
        Objects.checkFromIndexSize(offset, into.length, header.count());
        if (header.dtype().equals("<f4") && !isTransposed()) {
            try (FileChannel file = FileChannel.open(path)) {
                Transfers.read(file, header.dataOffset() + Float.BYTES * offset, into, 0, into.length);
            } catch (IOException failure) {
                throw Transfers.failure("read", path, failure);
            }
        } else {
            Element element = element();
            visit(offset, into.length, (index, bytes) -> into[index] = (float) element.get(bytes, bytes.position()));
        }
    }

    public double[] doubles() {
        return doubles(0, length(header.count()));
    }

    /** The values under one index of the first axis. */
    public double[] row(int index) {
        int length = length(header.count() / header.shape()[0]);
        return doubles((long) index * length, length);
    }

    private double[] doubles(long offset, int length) {
        Element element = element();
        double[] values = new double[length];
        visit(offset, values.length, (index, bytes) -> values[index] = element.get(bytes, bytes.position()));
        return values;
    }

    /** The texts, or the numbers spelled as labels. */
    public List<String> strings() {
        if (!isText()) {
            return Arrays.stream(doubles()).mapToObj(Labels::of).toList();
        }
        String[] values = new String[length(header.count())];
        visit(0, values.length, (index, bytes) -> values[index] = header.text(bytes));
        return List.of(values);
    }

    private Element element() {
        require(!isText(), "%s holds text where numbers are needed.", "", path);
        return header.element();
    }

    private int length(long count) {
        if (count > MAX_ARRAY) {
            throw new InputProblem("%s has %,d values, more than one Java array holds.", "", path, header.count());
        }
        return (int) count;
    }

    private boolean isTransposed() {
        return header.fortranOrder() && header.shape().length > 1;
    }

    private interface Visitor {
        void accept(int index, ByteBuffer bytes);
    }

    /** Visits a row-major range. In a column-major file that range is scattered, so the whole file is scanned. */
    private void visit(long offset, int length, Visitor visitor) {
        boolean transposed = isTransposed();
        int size = header.itemBytes();
        long end = transposed ? header.count() : offset + length;
        int chunk = Math.max(1, Transfers.BUFFER_BYTES / Math.max(1, size));
        try (FileChannel file = FileChannel.open(path)) {
            for (long first = transposed ? 0 : offset; first < end; first += chunk) {
                int count = (int) Math.min(chunk, end - first);
                ByteBuffer bytes = size > Transfers.BUFFER_BYTES ? ByteBuffer.allocate(size) : Transfers.buffer();
                Transfers.read(file, header.dataOffset() + first * size, bytes.limit(count * size));
                bytes.order(header.order());
                for (int i = 0; i < count; i++) {
                    long index = (transposed ? rowMajor(first + i) : first + i) - offset;
                    if (index >= 0 && index < length) {
                        visitor.accept((int) index, bytes.position(i * size));
                    }
                }
            }
        } catch (IOException failure) {
            throw Transfers.failure("read", path, failure);
        }
    }

    private long rowMajor(long columnMajor) {
        long index = 0;
        long rest = columnMajor;
        for (int length : header.shape()) {
            index = index * length + rest % length;
            rest /= length;
        }
        return index;
    }
}
