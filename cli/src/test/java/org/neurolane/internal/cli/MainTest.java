package org.neurolane.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.BadInputException;
import org.neurolane.internal.cli.options.Call;
import org.neurolane.internal.cli.options.Command;
import org.neurolane.internal.cli.options.Commands;
import org.neurolane.internal.engine.settings.Section;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.ValueType;
import org.neurolane.internal.io.store.file.Transfers;
import org.neurolane.internal.kernels.backend.Usage;

class MainTest {
    enum Score {
        AUC,
        BALANCED_ACCURACY
    }

    static final class Echo implements Command {
        private static final Section SECTION = new Section("echo");
        private static final Setting<List<Score>> SCORES =
                SECTION.declare("metric", ValueType.choice(Score.class).list(), "");
        private static final Setting<String> FAIL =
                SECTION.declare("fail", ValueType.TEXT, "").orElse("");

        @Override
        public Usage usage() {
            return new Usage("Echoes.", SECTION.settings(), "echo --metric auc");
        }

        @Override
        public int run(Call call) {
            switch (call.settings().get(FAIL)) {
                case "input" -> throw new BadInputException("a.fif is cut off.");
                case "memory" -> throw new OutOfMemoryError();
                case "disk" ->
                    throw Transfers.failure("write", Path.of("x"), new IOException("No space left on device"));
                case "bug" -> throw new IllegalStateException("broken");
                default -> call.terminal().out().print(call.settings().all(SCORES));
            }
            return 0;
        }
    }

    private static Cli run(Object... args) {
        return Cli.runWith(new Commands(Map.of("echo", Echo::new)), args);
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
