package org.neurolane.internal.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.internal.cli.Cli;
import org.neurolane.internal.cli.Main;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.io.store.array.Element;
import org.neurolane.internal.io.store.array.NpyWriter;

/** A run fits into {@code --memory}, or is refused with a size that does. */
class MemoryTest {
    /** Besides the budget, for the classes' own tables. The launcher gives more. */
    private static final int SPARE_MEGABYTES = 16;

    @TempDir
    Path folder;

    private Path noise(int trials, int channels, int times, int classes) throws IOException {
        return Noise.write(folder.resolve("noise.npz"), 0, trials, channels, times, classes);
    }

    private List<String> command(String words, String out, Object... inputs) {
        List<String> all = List.of(words.split(" "));
        return Cli.words(
                all.getFirst(),
                List.of(inputs),
                all.subList(1, all.size()),
                "--no-report",
                "--out",
                folder.resolve(out));
    }

    /** The megabytes that a refusal asks for. */
    private static int advice(List<String> command) {
        Cli refused = Cli.run(command, "--memory", "8m").assertRefused();
        Matcher size = Pattern.compile("--memory (\\d+)m or more").matcher(refused.err());
        assertThat(size.find()).as(refused.err()).isTrue();
        return Integer.parseInt(size.group(1));
    }

    private void assertFitsItsAdvice(List<String> command) throws IOException, InterruptedException {
        int megabytes = advice(command);
        Path log = folder.resolve("log.txt");
        Process process = new ProcessBuilder(Cli.words(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "@" + Cli.ROOT.resolve("cli/src/main/resources/jvm.options"),
                        "-XX:+UseSerialGC",
                        "-Xmx" + (megabytes * 6 / 5 + SPARE_MEGABYTES) + "m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        command,
                        "--memory",
                        megabytes + "m"))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int status = process.waitFor();
        assertThat(status).as(Files.readString(log)).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "decode --noise-normalisation --folds 8, 32, 600, 1, 2",
        "decode --generalize --folds 2 --permutations 1 --metric auc, 8, 2, 600, 2",
        "decode --model svm --folds 2, 720, 4, 1, 60",
        "rsa --distance crossnobis --noise-normalisation --folds 8, 32, 600, 1, 2",
        "train --model qda, 600, 300, 16, 2"
    })
    void anAnalysisOfTrialsFitsItsAdvice(String words, int trials, int channels, int times, int classes)
            throws IOException, InterruptedException {
        assertFitsItsAdvice(command(words, "out", noise(trials, channels, times, classes)));
    }

    @Test
    void aMergeFitsItsAdvice() throws IOException, InterruptedException {
        String flags = "decode --generalize --folds 2 --permutations 1 --metric auc --shard 1/1";
        Cli.run(command(flags, "shard", noise(8, 2, 600, 2))).assertSuccess();
        assertFitsItsAdvice(command("merge", "out", folder.resolve("shard")));
    }

    @Test
    void aPredictionFitsItsAdvice() throws IOException, InterruptedException {
        Cli.run(command("train --model svm", "models", noise(200, 4, 1, 50))).assertSuccess();
        assertFitsItsAdvice(command("predict", "out", folder.resolve("models"), noise(2000, 4, 1, 50)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--draws 8", "--draws 8 --test tfce"})
    void aGroupFitsItsAdvice(String flags) throws IOException, InterruptedException {
        Path maps = folder.resolve("maps.npy");
        var random = new SplittableRandom(0);
        try (var file = FileChannel.open(maps, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            new NpyWriter(file, Element.FLOAT32, false, 60, 200, 200)
                    .append(Each.floats(60 * 200 * 200, _ -> random.nextGaussian()));
        }
        assertFitsItsAdvice(command("group --chance 0 " + flags, "out", maps));
    }

    /** None of these builds a matrix of trials × trials, which would take 36 MB. */
    @ParameterizedTest
    @ValueSource(
            strings = {"decode --model qda", "decode --model forest --trees 2", "rsa --model qda", "train --model qda"})
    void manyTrialsAreNotChargedForAKernel(String words) throws IOException {
        Cli.run(command(words, "out", noise(3000, 4, 1, 2)), "--memory", "16m").assertSuccess();
    }

    @Test
    void fewerTimesAtOnceGiveTheSameBits() throws IOException {
        Path input = noise(300, 100, 18, 2);
        String words = "decode --model qda --noise-normalisation --folds 3";
        List<String> tight = command(words, "tight", input);
        Cli.run(tight, "--memory", advice(tight) + "m").assertSuccess();
        Cli.run(command(words, "ample", input)).assertSuccess();
        assertThat(Toy.arrays(folder.resolve("tight"))).isEqualTo(Toy.arrays(folder.resolve("ample")));
    }
}
