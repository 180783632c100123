package org.neurolane.internal.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neurolane.internal.cli.Cli;
import org.neurolane.internal.engine.data.Each;

/** Spectral decoding has the checkpoints and shards of any tiled analysis. */
class SpectralShardsTest {
    @TempDir
    static Path folder;

    private static Cli spectral(String out, Object... flags) {
        return Cli.run(
                "spectral",
                folder.resolve("rhythms.npz"),
                List.of(
                        "--method bilinear,spectral-lda --folds 2 --inner-folds 2 --components 3 --restarts 1 --band 6 14 --no-report"
                                .split(" ", -1)),
                "--out",
                folder.resolve(out),
                List.of(flags));
    }

    @BeforeAll
    static void runWhole() {
        Cli.run("simulate", "rhythms", "--trials", 8, "--channels", 6, "--out", folder.resolve("rhythms.npz"))
                .assertSuccess();
        spectral("whole").assertSuccess();
    }

    @Test
    void shardsMergeIntoTheSingleRunsBits() throws IOException {
        List<Path> shards = Each.list(3, shard -> folder.resolve("part" + shard));
        for (int shard = 0; shard < shards.size(); shard++) {
            spectral("part" + shard, "--shard", (shard + 1) + "/3").assertSuccess();
        }
        assertThat(Cli.run("merge", shards, "--out", folder.resolve("merged"))
                        .assertSuccess()
                        .out())
                .contains("Accuracy for A, B", "spectral-lda");
        assertThat(Toy.arrays(folder.resolve("merged"))).isEqualTo(Toy.arrays(folder.resolve("whole")));
    }

    /** A file in the way stops the run after its last tile, and leaves its checkpoint. */
    @Test
    void aStoppedRunResumes() throws IOException {
        Path obstacle = Files.createFile(
                Files.createDirectories(folder.resolve("stopped")).resolve("mixing.npy"));
        spectral("stopped").assertRefused("mixing.npy");
        Files.delete(obstacle);
        assertThat(spectral("stopped").assertSuccess().err()).contains("Resuming with 7 of 7 tiles");
        assertThat(Toy.arrays(folder.resolve("stopped"))).isEqualTo(Toy.arrays(folder.resolve("whole")));
        assertThat(spectral("stopped").assertSuccess().out()).contains("Accuracy for A, B", "already holds");
    }

    @Test
    void aDryRunCountsTheFits() {
        assertThat(spectral("dry", "--dry-run").assertSuccess().out()).containsPattern("Fits +7\\s");
    }
}
