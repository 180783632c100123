package org.neurolane.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neurolane.DecodingResult;
import org.neurolane.Metric;
import org.neurolane.Predictions;
import org.neurolane.io.Recordings;
import org.neurolane.io.Results;
import org.neurolane.io.TrainedModels;

/**
 * Folders of format 1 must open in every later version, so the samples are never made again: a new format gets samples
 * of its own. Each result.json has its command, and the trials are those of
 * {@code simulate persisting --trials 12 --channels 4 --sfreq 20}. The expected numbers are as NumPy reads the files.
 */
class StoredFormatsTest {
    private static final Path SAMPLES = Cli.ROOT.resolve("cli/src/test/resources/org/neurolane/internal/cli/format-1");
    private static final Path RESULT = SAMPLES.resolve("decode");
    private static final Path MODEL = SAMPLES.resolve("model");
    private static final Path TRIALS = SAMPLES.resolve("trials.npz");

    @TempDir
    Path folder;

    @Test
    void aResultOpens() {
        DecodingResult result = Results.read(RESULT);
        assertThat(result.classes()).containsExactly("A", "B");
        assertThat(result.times()).containsExactly(new double[] {0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3}, within(1e-9));
        assertThat(result.permutations()).isEqualTo(3);
        assertThat(result.score(Metric.AUC).values())
                .containsExactly(0.5555556f, 0.44444445f, 0.9444444f, 0.9444444f, 0.6666667f, 1.0f, 0.7777778f);
        assertThat(result.nullMap(Metric.AUC, 2).values())
                .containsExactly(0.5f, 0.3888889f, 0.5f, 0.5555556f, 0.5555556f, 0.2777778f, 0.22222222f);
        assertThat(result.pMax(Metric.AUC).values()).containsExactly(1.0f, 1.0f, 0.5f, 0.5f, 0.75f, 0.5f, 0.75f);
        assertThat(result.weights()[2]).containsExactly(91114.38f, 140839.64f, 5235.6133f, -310264.34f);
    }

    @Test
    void aResultIsPlotted() throws IOException {
        Cli.run("plot", RESULT, "--out", folder.resolve("scores.svg")).assertSuccess();
        assertThat(Files.readString(folder.resolve("scores.svg"))).contains("AUC", "<path");
        Cli.run("plot", RESULT, "--out", folder.resolve("report.html")).assertSuccess();
        assertThat(Files.readString(folder.resolve("report.html"))).contains("<svg", "Ledoit", "Haufe");
    }

    @Test
    void aResultIsExported() throws IOException {
        Cli.run("export", RESULT, "--out", folder.resolve("scores.csv")).assertSuccess();
        assertThat(Files.readAllLines(folder.resolve("scores.csv")))
                .anyMatch(row -> row.contains("0.1,") && row.contains("0.9166"));
    }

    @Test
    void aModelPredictsOnTheCommandLine() throws IOException {
        Cli.run("predict", MODEL, TRIALS, "--no-report", "--out", folder).assertSuccess();
        assertThat(column(folder, "predicted")).isEqualTo(column(SAMPLES, "predicted"));
        assertThat(decisions(folder)).containsExactly(decisions(SAMPLES), within(1e-3f));
    }

    @Test
    void aModelPredictsInTheLibrary() throws IOException {
        Predictions predictions = TrainedModels.load(MODEL).predict(Recordings.readEpochs(TRIALS));
        assertThat(Arrays.stream(predictions.labels()).flatMap(Arrays::stream))
                .hasSize(12 * 7)
                .isEqualTo(column(SAMPLES, "predicted"));
        assertThat(predictions.decisions().values()).containsExactly(decisions(SAMPLES), within(1e-3f));
    }

    private static List<String> column(Path predictions, String name) throws IOException {
        List<String[]> rows = Files.readAllLines(predictions.resolve("predictions.csv")).stream()
                .map(row -> row.split(",", -1))
                .toList();
        int column = List.of(rows.getFirst()).indexOf(name);
        return rows.stream().skip(1).map(row -> row[column]).toList();
    }

    private static float[] decisions(Path predictions) throws IOException {
        List<String> texts = column(predictions, "decision");
        float[] values = new float[texts.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = Float.parseFloat(texts.get(i));
        }
        return values;
    }
}
