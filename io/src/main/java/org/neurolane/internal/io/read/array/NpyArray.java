package org.neurolane.internal.io.read.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.neurolane.internal.io.read.source.Bytes;
import org.neurolane.internal.io.store.array.NpyHeader;

/** NumPy's .npy. Pickled objects are never read. */
public final class NpyArray {
    private NpyArray() {}

    public static boolean matches(String head) {
        return head.startsWith("\223NUMPY");
    }

    public static Value read(Bytes file) {
        if (file.head(64).contains("'descr': [")) {
            return new Value.Opaque("a structured array");
        }
        NpyHeader header;
        try {
            header = NpyHeader.read(file.stream());
        } catch (IOException e) {
            throw file.refused(
                    "cannot be read: %s.",
                    "Save it again with NumPy, as a plain array.", String.valueOf(e.getMessage()));
        }
        if (header.kind() == 'O') {
            return new Value.Opaque("pickled objects, which are never loaded (use numpy.array(values, dtype=str))");
        }
        Bytes data = file.slice(header.dataOffset(), header.dataBytes());
        if (header.isText() && header.itemBytes() > 0) {
            ByteBuffer buffer = data.read(0, data.size());
            return new Value.Texts(Stream.generate(() -> header.text(buffer))
                    .limit(header.count())
                    .toList());
        }
        if (!header.isReal()) {
            return new Value.Opaque("values of type " + header.dtype() + ", which are not real numbers");
        }

        return new NdArray(data, header.element(), header.order(), header.shape(), header.fortranOrder());
    }
}
