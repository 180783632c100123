package org.neurolane.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.neurolane.internal.cli.options.Parser;
import picocli.AutoComplete;

/** Writes the completion script for Bash and Zsh. The build runs this for the archive. */
final class Completion {
    private Completion() {}

    static void main(String[] args) throws IOException {
        Files.writeString(Path.of(args[0]), AutoComplete.bash("neurolane", Parser.of(Main.commands())));
    }
}
