package org.neurolane.internal.io.store.result;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** This build of Neurolane. */
public final class Program {
    public static final String VERSION = readVersion();

    private Program() {}

    private static String readVersion() {
        try (InputStream in = requireNonNull(Program.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
