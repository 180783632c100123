package org.neurolane.internal.io.read.fif;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.io.read.array.NdArray;
import org.neurolane.internal.io.read.source.Bytes;
import org.neurolane.internal.io.read.source.TextFile;
import org.neurolane.internal.io.store.array.Element;

/** One item of a FIF file. */
record Tag(int kind, int type, Bytes data) {
    private static final int DENSE_MATRIX = 0x4000;

    Element element() {
        return switch (type & 0xFFFF) {
            case 2, 16 -> Element.INT16;
            case 3 -> Element.INT32;
            case 4 -> Element.FLOAT32;
            case 5 -> Element.FLOAT64;
            case 20, 21 -> throw data.refused("holds complex numbers.", "Save their magnitude or real part.");
            default -> throw data.damaged("tag " + kind + " should hold numbers");
        };
    }

    /** The numbers as rows of {@code width}. */
    NdArray rows(int width) {
        long rowBytes = (long) width * element().bytes();
        if (data.size() % rowBytes != 0) {
            throw data.damaged("tag " + kind + " ends in the middle of a row");
        }
        return new NdArray(
                data, element(), ByteOrder.BIG_ENDIAN, new int[] {(int) (data.size() / rowBytes), width}, false);
    }

    /** A matrix ends with its lengths, fastest axis first, and their count. */
    NdArray matrix(int rank) {
        long end = data.size() - 4L * (rank + 1);
        ByteBuffer trailer = data.read(end, 4L * (rank + 1)).order(ByteOrder.BIG_ENDIAN);
        int[] shape = Each.ints(rank, axis -> trailer.getInt(4 * (rank - 1 - axis)));
        if (type >>> 16 == DENSE_MATRIX && trailer.getInt(4 * rank) == rank) {
            var matrix = new NdArray(data, element(), ByteOrder.BIG_ENDIAN, shape, false);
            if (matrix.bytes().size() == end) {
                return matrix;
            }
        }
        throw data.damaged("tag " + kind + " should hold a matrix of " + rank + " axes");
    }

    double[] numbers() {
        return rows(1).numbers();
    }

    double number() {
        return element().get(struct(element().bytes()), 0);
    }

    int integer() {
        return struct(4).getInt(0);
    }

    ByteBuffer struct(int length) {
        return data.read(0, length).order(ByteOrder.BIG_ENDIAN);
    }

    String text() {
        return TextFile.decode(data.read(0, data.size()));
    }

    /** A list of names, which colons separate. */
    List<String> names() {
        return data.size() == 0
                ? List.of()
                : Stream.of(text().split(":", -1))
                        .map(name -> name.replace("{COLON}", ":"))
                        .toList();
    }
}
