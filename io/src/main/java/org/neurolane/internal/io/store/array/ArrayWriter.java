package org.neurolane.internal.io.store.array;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.neurolane.internal.io.store.file.Folders;

/** Gathers named arrays, and writes them as one file. */
public interface ArrayWriter {
    /** Hands over an array's values piece by piece. It may be asked more than once, and may reuse a piece's array. */
    @FunctionalInterface
    interface Values {
        void forEach(Consumer<double[]> pieces);
    }

    /**
     * Adds an array of FLOAT32, FLOAT64 or INT64.
     *
     * @param columnMajor whether the values come with the first axis varying fastest
     */
    ArrayWriter put(String name, Element type, int[] shape, boolean columnMajor, Values values);

    ArrayWriter put(String name, List<String> texts);

    /** Adds doubles, with the last axis varying fastest. No shape means a scalar. */
    default ArrayWriter put(String name, double[] values, int... shape) {
        return put(name, Element.FLOAT64, shape, false, pieces -> pieces.accept(values));
    }

    void writeTo(OutputStream out) throws IOException;

    /** Writes a file that is either whole or as it was before. */
    default void write(Path file) {
        Folders.create(requireNonNull(file.toAbsolutePath().getParent()));
        Folders.writeWhole(file, partial -> {
            try (var out = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16)) {
                writeTo(out);
            }
        });
    }
}
