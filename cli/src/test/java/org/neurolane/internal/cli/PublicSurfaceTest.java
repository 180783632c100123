package org.neurolane.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.neurolane.internal.cli.options.Parser;
import org.neurolane.internal.engine.settings.Setting;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** What users may rely on is listed in two files. A line is added to them on purpose, and never leaves them. */
class PublicSurfaceTest {
    private static final Path LISTS = Cli.ROOT.resolve("cli/src/test/resources/org/neurolane/internal/cli");
    private static final List<String> SIGNATURES = ApiListing.lines();

    @Test
    void theLibraryIsAsListed() throws IOException {
        assertListed(
                "api.txt",
                SIGNATURES.stream().filter(line -> !line.contains("internal.")).toList());
    }

    @Test
    void theCommandsAreAsListed() throws IOException {
        List<String> lines = new ArrayList<>();
        Parser.of(Main.commands())
                .getSubcommands()
                .forEach((name, command) -> lines.addAll(arguments(name, command.getCommandSpec())));
        assertListed("commands.txt", lines);
    }

    /** These are how org.neurolane.io reaches the engine. The Javadoc hides them. */
    @Test
    void internalTypesShowOnlyInTheHiddenMembers() {
        assertThat(SIGNATURES.stream()
                        .filter(line -> line.contains("internal."))
                        .map(line -> line.substring(0, line.indexOf('('))))
                .containsExactlyInAnyOrder(
                        "Bands.job",
                        "Bands.resources",
                        "BandsResult.of",
                        "Decoding.resources",
                        "Decoding.job",
                        "DecodingResult.contents",
                        "DecodingResult.of",
                        "Rsa.job",
                        "Rsa.resources",
                        "RsaResult.of",
                        "TrainedModel.contents",
                        "TrainedModel.new");
    }

    private static void assertListed(String file, List<String> found) throws IOException {
        List<String> listed = Files.readAllLines(LISTS.resolve(file)).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        assertThat(missing(listed, found))
                .as("Users rely on these lines of %s. Bring them back", file)
                .isEmpty();
        assertThat(missing(found, listed))
                .as("Make these internal, or add them to %s to keep them for good", file)
                .isEmpty();
    }

    private static String missing(List<String> wanted, List<String> present) {
        return wanted.stream()
                .filter(line -> !present.contains(line))
                .sorted()
                .map(line -> "\n" + line)
                .collect(Collectors.joining());
    }

    /** A line for the command, for each flag and positional argument, and for each word that one of them accepts. */
    private static List<String> arguments(String command, CommandSpec spec) {
        List<String> lines = new ArrayList<>(List.of(command));
        spec.positionalParameters().forEach(positional -> lines.add(command + " " + positional.paramLabel()));
        spec.options().stream().filter(option -> !option.usageHelp()).forEach(option -> {
            for (String flag : option.names()) {
                lines.add(command + " " + flag);
                choices(option).forEach(choice -> lines.add(command + " " + flag + " " + choice));
            }
        });
        return lines;
    }

    private static List<String> choices(ArgSpec argument) {
        return argument.userObject() instanceof Setting<?> setting
                ? setting.type().words()
                : List.of();
    }
}
