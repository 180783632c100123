package org.neurolane.internal.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final StringWriter text = new StringWriter();
    private long now;

    private void run(boolean terminal, int steps, double secondsEach) {
        var bar = new ProgressBar(new PrintWriter(text), terminal, () -> now);
        bar.begin("Decoding", steps);
        for (int step = 0; step < steps; step++) {
            now += (long) (secondsEach * 1e9);
            bar.advance(1);
        }
    }

    @Test
    void aShortRunSaysNothing() {
        run(false, 100, 0.015);
        assertThat(text.toString()).isEmpty();
    }

    @Test
    void offATerminalThereAreAFewPlainLinesWithTheTimeLeft() {
        run(false, 1000, 1);
        assertThat(text.toString().lines()).hasSizeBetween(8, 12).contains("Decoding: 10%, 14 min 58 s left");
        assertThat(text.toString()).doesNotContain("#");
    }

    @Test
    void aTerminalsLineIsRedrawnAndThenErased() {
        run(true, 4, 1);
        assertThat(text.toString())
                .contains("\rDecoding [############------------] 50%, 2 s left")
                .doesNotContain("\n")
                .endsWith(" \r");
    }
}
