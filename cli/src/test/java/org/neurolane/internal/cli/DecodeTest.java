package org.neurolane.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.io.store.result.ResultFolder;

class DecodeTest {
    @TempDir
    Path folder;

    private Path simulated() {
        Path file = folder.resolve("sim.npz");
        Cli.run("simulate", "--out", file, "--trials", 60, "--channels", 8, "--sfreq", 20, "--signal", 3)
                .assertSuccess();
        return file;
    }

    private Contents decode(Object... arguments) {
        Path out = folder.resolve("out");
        Cli.run("decode", List.of(arguments), "--out", out, "--force", "--no-report")
                .assertSuccess();
        return ResultFolder.read(out);
    }

    private static int peak(float[] scores) {
        return IntStream.range(0, scores.length)
                .reduce((best, time) -> scores[time] > scores[best] ? time : best)
                .orElseThrow();
    }

    @Test
    void writesTheDocumentedFolderAndASummary() {
        Path out = folder.resolve("out");
        Cli run = Cli.run("decode", simulated(), "--model", "svm", "--generalize", "--permutations", 39, "--out", out)
                .assertSuccess();
        assertThat(run.out()).contains("(30), ", "8 used", "svm, 5 folds, 39 permutations", "Peak auc:", "(p = 0.025)");
        assertThat(out.resolve("report.html")).isNotEmptyFile();
        ArraySource arrays = ResultFolder.read(out).arrays();
        int times = arrays.shape("times")[0];
        assertThat(arrays.names())
                .contains(
                        "trials",
                        "labels",
                        "folds",
                        "chance_auc",
                        "p_auc",
                        "p_max_auc",
                        "p_cluster_accuracy",
                        "patterns")
                .noneMatch(name -> name.startsWith("scaffold"));
        assertThat(arrays.shape("null_auc")).containsExactly(39, times, times);
        assertThat(arrays.shape("shuffles")).containsExactly(39, 60);
        assertThat(arrays.shape("weights")).containsExactly(times, 8);
    }

    @Test
    void anotherAnalysisNeedsForceToReplaceAResult() {
        Path input = simulated();
        float[] first = decode(input).arrays().floats("score_auc");
        Cli.run("decode", input, "--seed", 1, "--out", folder.resolve("out")).assertRefused("--force");
        assertThat(ResultFolder.read(folder.resolve("out")).arrays().floats("score_auc"))
                .containsExactly(first);
        assertThat(decode(input, "--seed", 1).arrays().floats("score_auc")).isNotEqualTo(first);
    }

    @Test
    void testingOnTheTrainingFileIsCrossValidation() {
        Path input = simulated();
        float[] plain = decode(input).arrays().floats("score_auc");
        assertThat(decode(input, "--test", input).arrays().floats("score_auc")).containsExactly(plain);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--metric r | --model lda",
                "--folds 31 | 30 trials",
                "--folds some | --folds",
                "--window 40 | in seconds",
                "--cost 1 | only with --model svm",
                "--model svm --cost 0 | above 0",
                "--model svm --nu 0.5 | --solver libsvm",
                "--model svr | number",
                "--shrinkage 2 | 0 to 1",
                "--pca 9 | 8 features",
                "--both-ways | --test",
                "--class-weight nobody=2 | nobody",
                "--permutations -1 | --permutations"
            })
    void nonsenseIsRefusedAndLeavesNoFolder(String flags, String word) {
        Cli.run("decode", simulated(), List.of(flags.split(" ", -1)), "--out", folder.resolve("out"))
                .assertRefused(word);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void theN400IsDecodedWhereItIsKnownToBe() {
        ArraySource arrays = decode(Cli.sharedData("real/priming_n400/subject04-epo.fif"), "--repeats", 5)
                .arrays();
        float[] auc = arrays.floats("score_auc");
        assertThat(auc[peak(auc)]).isCloseTo(0.67f, within(0.03f));
        assertThat(arrays.doubles("times")[peak(auc)]).isCloseTo(0.38, within(0.05));
        assertThat(IntStream.range(0, 10)
                        .mapToDouble(time -> auc[time])
                        .average()
                        .orElseThrow())
                .isCloseTo(0.49, within(0.03));
    }

    @Test
    void associationStrengthIsRegressed() {
        ArraySource arrays = decode(
                        Cli.sharedData("real/priming_n400/subject04-epo.fif"),
                        "--label",
                        "FAS",
                        "--model",
                        "svr",
                        "--window",
                        0.1)
                .arrays();
        float[] z = arrays.floats("score_fisher-z");
        assertThat(z[peak(z)]).isGreaterThan(0.1f);
    }

    @Test
    void theTutorialsPositionIsDecoded() {
        float[] auc = decode(
                        Cli.sharedData("real/eeglab_tutorial/eeglab_data_epochs_ica.set"),
                        "--label",
                        "position",
                        "--repeats",
                        3)
                .arrays()
                .floats("score_auc");
        assertThat(auc[peak(auc)]).isBetween(0.67f, 0.79f);
    }
}
