package org.neurolane.internal.cli.rsa;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.internal.cli.Cli;
import org.neurolane.internal.cli.run.Noise;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.io.store.result.ResultFolder;

class RsaCommandTest {
    private static final String MODEL = ",d,a,b,c\nd,0,3,2,1\na,3,0,1,2\nb,2,1,0,1\nc,1,2,1,0\n";

    @TempDir
    Path folder;

    private Path data;
    private Path labels;
    private Path model;

    @BeforeEach
    void writeInputs() throws IOException {
        data = Noise.write(folder.resolve("s1.npz"), 1, 48, 5, 18);
        labels = Files.writeString(folder.resolve("labels.csv"), "stimulus\n" + "c\na\nd\nb\n".repeat(12));
        model = Files.writeString(folder.resolve("line.csv"), MODEL);
    }

    private Cli rsa(String out, Object... flags) {
        return Cli.run("rsa", data, "--labels", labels, "--no-report", "--out", folder.resolve(out), List.of(flags));
    }

    private Contents result(String name) {
        return ResultFolder.read(folder.resolve(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"accuracy", "confusion", "crossnobis"})
    void shardsMergeIntoTheSameResult(String distance) {
        List<Object> flags = List.of(
                "--distance", distance, "--permutations", 5, "--repeats", 2, "--folds", 3, "--model-rdm", model);
        rsa("whole", flags, "--threads", 1).assertSuccess();
        rsa("one", flags, "--shard", "1/2").assertSuccess();
        rsa("two", flags, "--shard", "2/2").assertSuccess();
        Cli.run("merge", folder.resolve("one"), folder.resolve("two"), "--no-report", "--out", folder.resolve("merged"))
                .assertSuccess();
        ArraySource whole = result("whole").arrays();
        assertThat(whole.shape("rdm")).containsExactly(18, 4, 4);
        assertThat(whole.names()).contains("null_line", distance.equals("confusion") ? "p_accuracy" : "pair_p");
        for (String name : List.of("rdm", "null_line", distance.equals("confusion") ? "p_accuracy" : "pair_p")) {
            assertThat(result("merged").arrays().floats(name)).isEqualTo(whole.floats(name));
        }
    }

    @Test
    void modelsAreMatchedByNameAndReachTheGroupsReport() throws IOException {
        Path other = Noise.write(folder.resolve("s2.npz"), 2, 48, 5, 18);
        rsa("study", other, "--each", "--distance", "euclidean", "--model-rdm", "order=" + model)
                .assertSuccess();
        assertThat(result("study/s1").arrays().doubles("model_rdms")).startsWith(0, 1, 2, 3, 1, 0, 1, 2);
        Cli.run("group", folder.resolve("study"), "--tmin", 2, "--tmax", 6, "--out", folder.resolve("group"))
                .assertSuccess();
        assertThat(result("group").arrays().shape("ceiling_low")).containsExactly(5);
        assertThat(folder.resolve("group/report.html")).content().contains("noise ceiling");
    }

    @Test
    void aModelMayHaveMoreClassesOnlyIfSomeWereChosen() throws IOException {
        rsa("some", "--classes", "d,a,b", "--distance", "euclidean", "--model-rdm", model)
                .assertSuccess();
        assertThat(result("some").arrays().doubles("model_rdms")).containsExactly(0, 3, 2, 3, 0, 1, 2, 1, 0);
        Files.writeString(model, MODEL.replace("d", "e"));
        rsa("other", "--model-rdm", model).assertRefused("line.csv", "it lacks d", "the data lack e");
    }

    @Test
    void flagsThatDoNotApplyAreRefused() {
        rsa("out", "--distance", "euclidean", "--model", "svm")
                .assertRefused("--model applies only with --distance accuracy");
        rsa("out", "--distance", "pearson", "--folds", "loo").assertRefused("both classes in each fold");
        rsa("out", "--rank", "percent").assertRefused("--distance confusion");
        rsa("out", "--model", "ridge").assertRefused("classifier");
        rsa("out", "--compare", "kendall").assertRefused("--model-rdm");
        rsa("out", "--compare", "partial", "--model-rdm", model).assertRefused("second --model-rdm");
        rsa("out", "--compare", "partial", "--model-rdm", model, "--model-rdm", "twin=" + model)
                .assertRefused("predicts nothing");
        assertThat(folder.resolve("out/result.json")).doesNotExist();
    }

    @Test
    void reliabilityWritesItsMapAndSizes() {
        Cli.run(
                        "reliability",
                        data,
                        "--labels",
                        labels,
                        "--sizes",
                        "4,12",
                        "--size-time",
                        3,
                        "--no-report",
                        "--out",
                        folder.resolve("r"))
                .assertSuccess();
        assertThat(result("r").arrays().shape("score_reliability")).containsExactly(5, 18);
        assertThat(result("r").arrays().shape("size_reliability")).containsExactly(10, 2, 5);
        assertThat(result("r").description().number("size_time")).isEqualTo(3);
        Cli.run("reliability", data, "--labels", labels, "--sizes", 14, "--out", folder.resolve("big"))
                .assertRefused("has 12 trials", "--sizes");
    }
}
