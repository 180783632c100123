package org.neurolane.internal.cli.frequency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.cli.Cli;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.io.store.array.NpzWriter;
import org.neurolane.internal.io.store.result.ResultFolder;

class BandsCommandTest {
    private static final List<Object> SWEEP = List.of(
            "--band",
            4,
            28,
            "--width",
            8,
            "--steps",
            3,
            "--spacing",
            "linear",
            "--step",
            0.125,
            "--folds",
            2,
            "--metric",
            "auc",
            "--permutations",
            20,
            "--no-report");

    @TempDir
    Path folder;

    /** The second class carries a 16 Hz rhythm. */
    private Path subject(int seed) {
        var random = new Random(seed);
        double[] x = new double[40 * 3 * 64];
        Arrays.setAll(x, i -> random.nextGaussian() + i / 192 % 2 * 2 * Math.cos(Math.PI * i / 2));
        Path file = folder.resolve("sub" + seed + ".npz");
        new NpzWriter()
                .put("X", x, 40, 3, 64)
                .put("y", IntStream.range(0, 40).mapToDouble(trial -> trial % 2).toArray(), 40)
                .put("sfreq", new double[] {64})
                .write(file);
        return file;
    }

    private ArraySource arrays(String name) {
        return ResultFolder.read(folder.resolve(name)).arrays();
    }

    @Test
    void shardsGiveTheSameBitsAsOneRun() {
        Path file = subject(0);
        Cli whole =
                Cli.run("bands", file, SWEEP, "--out", folder.resolve("whole")).assertSuccess();
        for (int shard = 1; shard <= 3; shard++) {
            Cli.run("bands", file, SWEEP, "--shard", shard + "/3", "--out", folder.resolve("part" + shard))
                    .assertSuccess();
        }
        Cli.run(
                        "merge",
                        Stream.of(1, 2, 3)
                                .map(shard -> folder.resolve("part" + shard))
                                .toList(),
                        "--no-report",
                        "--out",
                        folder.resolve("merged"))
                .assertSuccess();

        assertThat(whole.out()).contains("at 16.0 Hz", "order 88");
        assertThat(arrays("whole").shape("null_difference_auc")).containsExactly(20, 3, 8);
        assertThat(arrays("merged").names()).isEqualTo(arrays("whole").names()).contains("responses", "shuffles");
        for (String name : List.of("difference_auc", "null_difference_auc", "p_cluster_auc", "responses")) {
            assertThat(arrays("merged").doubles(name)).isEqualTo(arrays("whole").doubles(name));
        }
    }

    @ParameterizedTest
    @CsvSource({"stop,-0.45", "pass,1"})
    void groupFindsTheBand(String mode, double expected) {
        List<Path> files = IntStream.range(0, 4).mapToObj(this::subject).toList();
        Cli.run("bands", files, "--each", "--mode", mode, SWEEP, "--out", folder.resolve("each"))
                .assertSuccess();
        Cli.run(
                        "group",
                        IntStream.range(0, 4)
                                .mapToObj(seed -> folder.resolve("each/sub" + seed))
                                .toList(),
                        "--test",
                        "stelzer",
                        "--draws",
                        2000,
                        "--threshold",
                        0.01,
                        "--no-report",
                        "--out",
                        folder.resolve("group"))
                .assertSuccess();

        assertThat(arrays("group").doubles("mean")[12]).isCloseTo(expected, within(0.15));
        double[] p = arrays("group").doubles("p");
        assertThat(p[12]).isLessThan(0.05);
        assertThat(new double[] {p[4], p[20]}).containsOnly(1);
    }

    /** Without pairing, the differences under a filter that changes nothing would not be zero. */
    @Test
    void bandsShareSupertrialsFoldsAndShuffles() {
        Cli.run(
                        "bands",
                        subject(0),
                        "--band",
                        20,
                        20.000001,
                        "--width",
                        0.000001,
                        "--steps",
                        1,
                        "--order",
                        2,
                        "--supertrials",
                        2,
                        "--repeats",
                        2,
                        "--permutations",
                        6,
                        "--no-report",
                        "--out",
                        folder.resolve("same"))
                .assertSuccess();
        assertThat(arrays("same").doubles("null_difference_auc"))
                .hasSize(6 * 64)
                .containsOnly(0);
    }

    @Test
    void aSweepByChannelIsReportedWithItsBandAndChannel() throws IOException {
        Path out = folder.resolve("channels");
        String flags = "--band 4 28 --width 8 --steps 3 --spacing linear --features temporal --window all --metric auc";
        Cli run = Cli.run("bands", subject(1), List.of(flags.split(" ", -1)), "--out", out);
        assertThat(run.assertSuccess().out()).containsPattern("at 16.0 Hz and \\S+ s in ch\\d ");
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("By band and channel")
                .containsPattern("<dd>Change in AUC [^<]* s, 16(\\.0)? Hz, ch\\d</dd>");
    }
}
