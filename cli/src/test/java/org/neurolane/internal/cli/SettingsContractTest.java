package org.neurolane.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.internal.cli.run.Toy;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.io.store.result.Json;
import org.neurolane.internal.io.store.result.ResultFolder;
import us.hebi.matlab.mat.format.Mat5;

/** A setting takes effect, is refused by name, or is warned of; and what is shown of a result follows what ran. */
class SettingsContractTest {
    @TempDir
    static Path data;

    @TempDir
    Path folder;

    @BeforeAll
    static void simulate() {
        Cli.run("simulate", "returning", "--subjects", 3, "--trials", 20, "--channels", 8, "--sfreq", 20, "--out", data)
                .assertSuccess();
        Cli.run(
                        "simulate",
                        "changing",
                        "--classes",
                        3,
                        "--trials",
                        30,
                        "--channels",
                        12,
                        "--sfreq",
                        20,
                        "--out",
                        data.resolve("three.npz"))
                .assertSuccess();
        Cli.run(
                        "decode",
                        Each.list(3, subject -> data.resolve("sub-0" + (subject + 1) + ".npz")),
                        "--each",
                        "--no-report",
                        "--out",
                        data.resolve("study"))
                .assertSuccess();
        Cli.run("train", data.resolve("sub-01.npz"), "--out", data.resolve("models"))
                .assertSuccess();
    }

    /** A line in which {@code @name} is one of the shared files. */
    private Cli run(String line, String out) {
        List<Object> words = Each.map(
                List.of(line.split(" ", -1)), word -> word.startsWith("@") ? data.resolve(word.substring(1)) : word);
        return Cli.run(words, out.isEmpty() ? List.of() : List.of("--out", folder.resolve(out)));
    }

    private Description result(String name) {
        return ResultFolder.read(folder.resolve(name)).description();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "decode @sub-01.npz --remainder discard | --remainder",
                "decode @sub-01.npz --model svm --shrinkage auto | --shrinkage",
                "decode @sub-01.npz --model svm --multiclass sum | --multiclass",
                "decode @sub-01.npz --model svm --solver libsvm --nu 0.5 --cost 3 | --cost",
                "decode @sub-01.npz --window all --step 0.1 | --step",
                "decode @sub-01.npz --folds loo --repeats 2 | --repeats",
                "decode @sub-01.npz --trigger-mask 255 | --trigger-mask",
                "decode @sub-01.npz --each --task faces | --task",
                "bands @sub-01.npz --band 2 6 --steps 1 --spacing linear | --spacing",
                "rsa @three.npz --distance euclidean --model lda | --model",
                "reliability @three.npz --draws 0 --size-time 0.2 | --size-time",
                "train @sub-01.npz --seed 4 | --seed",
                "predict @models @sub-02.npz --preprocessed | --preprocessed",
                "group @study --test ttest --draws 50 | --draws",
                "group @study --radius 0.1 | --radius",
                "export @study/sub-01 --nulls | --nulls",
                "plot @study/sub-01 --figure time-course --format svg --dpi 100 | --dpi",
                "plot @study/sub-01 --figure time-course --format svg --linkage ward | --linkage"
            })
    void whatTheFirstReleaseIgnoredIsWarnedOf(String line, String flag) {
        assertThat(run(line, "out").assertSuccess().err())
                .containsOnlyOnce(" has no effect")
                .contains(flag + " has no effect");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "decode @sub-01.npz --supertrials 2 --remainder append --window 0.2 --step 0.1 --repeats 2",
                "decode @three.npz --model svm --multiclass sum --cost 0.1,1 --search-folds 2",
                "train @sub-01.npz --balance random --seed 4",
                "group @study --test cluster --draws 50 --threshold 0.1",
                "plot @study/sub-01 --figure time-course --format png --dpi 100 --range 0 1"
            })
    void whatTakesEffectIsNot(String line) {
        assertThat(run(line, "out").assertSuccess().err()).doesNotContain("no effect");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "spectral @sub-01.npz --test @sub-02.npz --shuffles 100 | Unknown option '--shuffles'",
                "group @study --against @study --tial both | Unknown option '--tial'",
                "decode --balance @sub-01.npz | --balance cannot be",
                "decode @sub-01.npz --filter 1 5 --filter 2 6 | --filter is given twice",
                "decode @sub-01.npz --repeats 3000000000 | --repeats cannot be '3000000000'",
                "decode @sub-01.npz --pca NaN | --pca must be",
                "decode @sub-01.npz --trees 5 | --trees applies only with --model forest"
            })
    void whatCannotBeMeantIsRefusedByName(String line, String words) {
        run(line, "out").assertRefused(words);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void resultJsonHoldsWhatAppliedAndNothingElse() {
        run("decode @sub-01.npz --model svm --kernel poly --shrinkage auto --threads 1", "out")
                .assertSuccess();
        assertThat(result("out").child("settings").entries())
                .containsEntry("degree", 3L)
                .containsEntry("cost", 1.0)
                .doesNotContainKeys("shrinkage", "trees", "threads");
    }

    @Test
    void moreInnerFoldsThanTrialsLeaveOneOut() throws IOException {
        run("decode @sub-01.npz --window all --shrinkage 0.1,0.9 --search-folds 2000000000", "many")
                .assertSuccess();
        run("decode @sub-01.npz --window all --shrinkage 0.1,0.9 --search-folds 16", "each")
                .assertSuccess();
        assertThat(Toy.arrays(folder.resolve("many"))).isEqualTo(Toy.arrays(folder.resolve("each")));
    }

    @ParameterizedTest
    @CsvSource({
        "--filter 0 5, --filter",
        "--supertrials 2, --supertrials",
        "--reject 1, --reject",
        "--model svm, --model",
        "--seed 5 --permutations 3, ''"
    })
    void aGroupTellsHowItsSubjectsDiffer(String flags, String named) {
        run("decode @sub-03.npz --no-report " + flags, "odd").assertSuccess();
        Cli.run(
                        "group",
                        data.resolve("study/sub-01"),
                        data.resolve("study/sub-02"),
                        folder.resolve("odd"),
                        "--out",
                        folder.resolve("group"))
                .assertSuccess();
        List<String> warnings =
                Each.filter(result("group").texts("warnings"), warning -> warning.contains("different"));
        assertThat(warnings)
                .hasSize(named.isEmpty() ? 0 : 1)
                .allMatch(warning -> warning.contains(named + " (") && warning.contains("for odd"));
    }

    @Test
    void theMethodsFollowTheStepsThatRan() throws IOException {
        run(
                        "decode @sub-01.npz --balance --supertrials 2 --reject 1 --baseline -0.2 0 --resample 10 --tmax 0.5 --smooth 0.2 --pca 3 --scale across-time,train",
                        "out")
                .assertSuccess();
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .containsSubsequence(
                        "were resampled",
                        "was subtracted",
                        "peak-to-peak",
                        "Only times",
                        "was smoothed",
                        "were averaged",
                        "to one size",
                        "across time",
                        "Each feature was z-scored",
                        "Principal component");
    }

    @Test
    void bothDirectionsAreExportedByTime() throws IOException {
        run("decode @sub-01.npz --test @sub-02.npz --both-ways --metric auc", "out")
                .assertSuccess();
        for (String table : List.of("directions", "forward_auc")) {
            Cli.run("export", folder.resolve("out"), "--table", table, "--out", folder.resolve(table + ".csv"))
                    .assertSuccess();
        }
        assertThat(Files.readString(folder.resolve("directions.csv")))
                .startsWith("metric,time,forward,reverse\nauc,-0.2,");
        assertThat(Files.readString(folder.resolve("forward_auc.csv"))).startsWith("time,forward_auc\n-0.2,");
    }

    @Test
    void nullsOfDifferentLengthsShareATable() throws IOException {
        Path model = Files.writeString(folder.resolve("order.csv"), "0,1,2\n1,0,3\n2,3,0\n");
        run("rsa @three.npz --distance euclidean --window all --permutations 7 --model-rdm " + model, "out")
                .assertSuccess();
        Cli.run("export", folder.resolve("out"), "--table", "null", "--out", folder.resolve("null.csv"))
                .assertSuccess();
        assertThat(Files.readAllLines(folder.resolve("null.csv")).stream()
                        .skip(1)
                        .collect(Collectors.groupingBy(row -> row.replaceFirst(",.*", ""), Collectors.counting())))
                .isEqualTo(Map.of("order", 5L, "distance", 7L));
    }

    @Test
    void matlabGetsTheDescriptionAsCharacters() throws IOException {
        run("export @study/sub-01", "result.mat").assertSuccess();
        try (var mat = Mat5.readFromFile(folder.resolve("result.mat").toFile())) {
            assertThat(Json.read(mat.getChar("result_json").getString()).text("analysis"))
                    .isEqualTo("decode");
        }
    }
}
