package org.neurolane.internal.bench.race;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs other programs. */
final class Processes {
    private Processes() {}

    /** The lines of standard output. Standard error is shown only if the program fails. */
    static List<String> output(List<String> command, Path scratch) throws IOException, InterruptedException {
        Path errors = scratch.resolve("errors.txt");
        Process process =
                new ProcessBuilder(command).redirectError(errors.toFile()).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed:\n" + Files.readString(errors));
        }
        return output.lines().toList();
    }
}
