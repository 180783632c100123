package org.neurolane.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.BadInputException;
import org.neurolane.internal.io.store.file.Transfers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

class MainTest {
    enum Score {
        AUC,
        BALANCED_ACCURACY
    }

    @Command(description = "Echoes.", footer = "  neurolane echo --metric auc")
    static final class Echo implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Option(names = "--metric", split = ",")
        List<Score> metrics = List.of();

        @Option(names = "--fail")
        String failure = "";

        @Override
        public Integer call() {
            switch (failure) {
                case "input" -> throw new BadInputException("a.fif is cut off.");
                case "memory" -> throw new OutOfMemoryError();
                case "disk" ->
                    throw Transfers.failure("write", Path.of("x"), new IOException("No space left on device"));
                case "bug" -> throw new IllegalStateException("broken");
                default -> spec.commandLine().getOut().print(metrics);
            }
            return 0;
        }
    }

    private static Cli run(Object... args) {
        return Cli.runWith(Map.of("echo", Echo.class), args);
    }

    @Test
    void choicesAreSpelledWithHyphens() {
        assertThat(run("echo", "--metric", "balanced-accuracy,AUC").out()).isEqualTo("[BALANCED_ACCURACY, AUC]");
        run("echo", "--metric", "area").assertRefused("--metric", "'area'", "auc, balanced-accuracy");
    }

    @Test
    void badUsageAndBadInputGetOneLine() {
        assertThat(run("echo", "--metrik")
                        .assertRefused("--metrik", "--metric?")
                        .err())
                .hasLineCount(1);
        assertThat(run("ecko").assertRefused("Unknown command 'ecko'").err()).hasLineCount(1);
        assertThat(run("echo", "--fail", "input")
                        .assertRefused("a.fif is cut off.")
                        .err())
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"memory, --memory, false", "disk, Make room, false", "bug, fault in Neurolane, true"})
    void otherFailuresHaveStatusOne(String failure, String words, boolean trace) {
        Cli run = run("echo", "--fail", failure);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains(words);
        assertThat(run.err().contains("\tat ")).isEqualTo(trace);
    }

    @Test
    void helpShowsExamplesAndTheVersionIsTheBuilds() {
        assertThat(run("echo", "--help").assertSuccess().out()).contains("Examples:", "neurolane echo --metric");
        assertThat(Cli.run("--help").assertSuccess().out()).contains("Examples:");
        assertThat(Cli.run("--version").assertSuccess().out()).matches("Neurolane \\d+\\.\\d+\\.\\d+\\S*\\s+");
        Cli.run().assertRefused("Usage");
    }
}
