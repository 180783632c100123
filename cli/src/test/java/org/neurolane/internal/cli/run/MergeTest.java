package org.neurolane.internal.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neurolane.internal.cli.run.Toy.arrays;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.internal.cli.Cli;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.ResultFolder;

class MergeTest {
    @TempDir
    Path folder;

    private Path input;
    private Path out;

    @BeforeEach
    void writeInput() throws IOException {
        input = Files.writeString(folder.resolve("a.txt"), "first");
        out = folder.resolve("out");
    }

    private Path shard(String part, Object... flags) {
        Path path = folder.resolve("part" + Folders.names(folder).size());
        Toy.cli("toy", input, "--shard", part, "--out", path, List.of(flags)).assertSuccess();
        return path;
    }

    private Cli merge(Object... shards) {
        return Toy.cli("merge", List.of(shards), "--out", out, "--no-report");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 14})
    void shardsInAnyOrderGiveTheSingleRunWithoutItsInputs(int count) throws IOException {
        Path single = folder.resolve("single");
        Toy.cli("toy", input, "--out", single, "--no-report").assertSuccess();
        List<Path> shards = new ArrayList<>();
        IntStream.rangeClosed(1, count).forEach(index -> shards.add(shard(index + "/" + count)));
        Collections.shuffle(shards, new Random(count));
        Files.delete(input);
        assertThat(merge(shards).assertSuccess().out()).contains("Wrote " + out);
        assertThat(arrays(out)).isEqualTo(arrays(single));
        Description merged = ResultFolder.read(out).description();
        assertThat(merged.without("command"))
                .isEqualTo(ResultFolder.read(single).description().without("command"));
        assertThat(merged.texts("command")).containsExactly("toy", input.toString(), "--out", out.toString());
        assertThat(merge(shards).assertSuccess().out()).contains("already holds");
    }

    @Test
    void shardsThatDoNotBelongAreNamed() throws IOException {
        Path first = shard("1/3");
        Path second = shard("2/3");
        Path third = shard("3/3");
        Path foreign = shard("3/3", "--seed", 7);
        merge(first, third).assertRefused("Shard 2/3 is missing");
        merge(first, second, third, second).assertRefused("Shard 2/3 is doubled", second.toString());
        merge(foreign, first, second)
                .assertRefused(foreign + " is from another analysis", "seed is 7", "3/3 is missing");
        merge(first, second, shard("3/3", "--memory", "8m")).assertRefused("same --memory");
        merge(first, second, shard("3/4")).assertRefused("is shard 3/4");
        merge(first, second, folder.resolve("none")).assertRefused("none is missing");
        Toy.cli("merge", first, second, third, "--out", first, "--force").assertRefused("one of the shards");
        assertThatThrownBy(() -> ResultFolder.read(first)).hasMessageContaining("merge");
        Toy.cli("toy", input, "--shard", "4/3", "--out", out).assertRefused("no shard 4/3");
        assertThat(out).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tiles.bin", "folds.npy"})
    void aDamagedShardIsRefusedUntilItIsRunAgain(String name) throws IOException {
        Path first = shard("1/2");
        Path second = shard("2/2");
        byte[] bytes = Files.readAllBytes(second.resolve(name));
        bytes[bytes.length - 2] ^= 1;
        Files.write(second.resolve(name), bytes);
        merge(first, second).assertRefused(second + " is damaged");
        Toy.cli("toy", input, "--shard", "2/2", "--out", second).assertSuccess();
        merge(first, second).assertSuccess();
    }

    @Test
    void theResultSaysIfShardsRanOnDifferentProcessors() {
        assertThat(merge(shard("1/2", "--backend", "simd"), shard("2/2", "--backend", "scalar"))
                        .assertSuccess()
                        .err())
                .contains("different processors");
        assertThat(ResultFolder.read(out).description().child("backend").children("places"))
                .extracting(place -> place.text("name") + place.text("shards"))
                .containsExactly("simd[1]", "scalar[2]");
    }

    @Test
    void studiesMergeSubjectBySubject() throws IOException {
        Path other = Files.writeString(folder.resolve("b.txt"), "second");
        Path first = shard("1/2", other, "--each");
        Path second = shard("2/2", other, "--each", "--subject", "b");
        assertThat(merge(first, second).assertRefused("a: ", "2/2 is missing").out())
                .contains("Failed: a.");
        Toy.cli("toy", other, "--out", folder.resolve("single"), "--no-report").assertSuccess();
        assertThat(arrays(out.resolve("b"))).isEqualTo(arrays(folder.resolve("single")));
    }
}
