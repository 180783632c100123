package org.neurolane.internal.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neurolane.internal.cli.run.Toy.arrays;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.neurolane.internal.cli.Cli;
import org.neurolane.internal.cli.Main;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.io.store.run.OutputFolder;

/** Real processes, really killed. Moments are set by what a run has written, since wall times vary. */
@DisabledOnOs(OS.WINDOWS)
class KillTest {
    @TempDir
    static Path folder;

    private static Path input;
    private static Map<String, String> unbroken;

    @TempDir
    Path out;

    @BeforeAll
    static void runUnbroken() throws IOException {
        input = Noise.write(folder.resolve("noise.npz"), 0, 40, 8, 64);
        Cli.run(decode(folder.resolve("unbroken"))).assertSuccess();
        unbroken = arrays(folder.resolve("unbroken"));
    }

    private static List<String> decode(Path into, Object... flags) {
        return Cli.words(
                "decode",
                input,
                "--generalize",
                "--permutations",
                40,
                "--metric",
                "auc",
                "--memory",
                "8m",
                "--no-report",
                "--out",
                into,
                List.of(flags));
    }

    /** Starts a run on one thread, after a line of shell. */
    private Process start(String before, Object... flags) throws IOException {
        List<String> command = Cli.words(
                "sh",
                "-c",
                before + "; exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "--add-modules=jdk.incubator.vector",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                decode(out, "--threads", 1, List.of(flags)));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    private static void await(Process process, BooleanSupplier moment) {
        while (process.isAlive() && !moment.getAsBoolean()) {
            LockSupport.parkNanos(200_000);
        }
    }

    private long checkpointed() {
        return out.resolve(".neurolane/checkpoint/tiles.bin").toFile().length();
    }

    @Test
    void runsKilledAtSeededMomentsResumeToTheSameBits() throws IOException, InterruptedException {
        long nullBytes = Files.size(folder.resolve("unbroken/null_auc.npy"));
        List<BooleanSupplier> moments = new ArrayList<>();
        new SplittableRandom(9)
                .longs(3, 100, nullBytes / 2)
                .sorted()
                .forEach(bytes -> moments.add(() -> checkpointed() > bytes));
        moments.add(() -> Files.exists(out.resolve(".neurolane/stage/null_auc.npy")));
        int killed = 0;
        for (BooleanSupplier moment : moments) {
            Process run = start("true");
            await(run, moment);
            (killed == 1 ? (Runnable) run::destroy : (Runnable) run::destroyForcibly).run();
            run.waitFor();
            if (ResultFolder.isResult(out)) {
                assertThat(arrays(out)).as("a folder that looks whole").isEqualTo(unbroken);
            } else {
                killed++;
            }
        }
        assertThat(killed).isPositive();
        assertThat(Cli.run(decode(out)).assertSuccess().err().contains("Resuming") || killed < moments.size())
                .isTrue();
        assertThat(arrays(out)).isEqualTo(unbroken);
        assertThat(Folders.names(out)).isEqualTo(Folders.names(folder.resolve("unbroken")));
    }

    @Test
    void aDiskThatFillsSparesTheEarlierResult() throws IOException, InterruptedException {
        Cli.run(decode(out, "--seed", 1)).assertSuccess();
        Map<String, String> earlier = arrays(out);
        assertThat(start("ulimit -f 300", "--force").waitFor()).isEqualTo(1);
        assertThat(folder.resolve("log"))
                .content()
                .contains("Could not write", "same command again")
                .doesNotContain("\tat ");
        assertThat(arrays(out)).isEqualTo(earlier);
        Cli.run(decode(out, "--force")).assertSuccess();
        assertThat(arrays(out)).isEqualTo(unbroken);
    }

    @Test
    void anotherProcessIsKeptOut() throws IOException, InterruptedException {
        try (var _ = OutputFolder.open(out)) {
            Cli.run(decode(out)).assertRefused("Another run is writing");
            assertThat(start("true").waitFor()).isEqualTo(2);
        }
        assertThat(folder.resolve("log")).content().contains("Another run is writing");
    }

    @Test
    void shardsOfARealAnalysisMergeToTheSameBits() throws IOException {
        List<Path> parts =
                Stream.of(3, 1, 2).map(index -> folder.resolve("part" + index)).toList();
        for (int index = 1; index <= 3; index++) {
            Cli.run(decode(folder.resolve("part" + index), "--shard", index + "/3", "--threads", index))
                    .assertSuccess();
        }
        Cli.run("merge", parts, "--out", out, "--no-report").assertSuccess();
        assertThat(arrays(out)).isEqualTo(unbroken);
    }
}
