package org.neurolane.internal.io.store.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.FolderSink;
import org.neurolane.internal.io.store.result.ResultFolder;

class OutputFolderTest {
    @TempDir
    Path folder;

    private static void write(Path path, int value, String... names) {
        try (var out = OutputFolder.open(path)) {
            var sink = new FolderSink(out.stage());
            Arrays.stream(names).forEach(name -> sink.put(name, new int[] {value}, 1));
            out.commit(ResultFolder.RESULT, new Description().put("format", 1), false);
        }
    }

    /** A kill is hard to aim between two renames, so each such state is built here. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void aReplacementThatDiedAfterAnyStepIsCompletedByTheNextRun(int steps) {
        Path out = folder.resolve("out");
        Path ready = out.resolve(".neurolane/ready");
        Path replaced = out.resolve(".neurolane/replaced.json");
        write(out, 1, "both", "old");
        write(ready, 2, "both", "new");
        Stream.<Runnable>of(
                        () -> Folders.move(out.resolve("result.json"), replaced),
                        () -> Folders.delete(out.resolve("both.npy")),
                        () -> Folders.delete(out.resolve("old.npy")),
                        () -> Folders.delete(replaced),
                        () -> Folders.move(ready.resolve("both.npy"), out.resolve("both.npy")),
                        () -> Folders.move(ready.resolve("new.npy"), out.resolve("new.npy")),
                        () -> Folders.move(ready.resolve("result.json"), out.resolve("result.json")))
                .limit(steps)
                .forEach(Runnable::run);
        OutputFolder.open(out).close();
        assertThat(Folders.names(out)).containsExactly("both.npy", "new.npy", "result.json");
        assertThat(ResultFolder.read(out).arrays().ints("both")).containsExactly(2);
    }

    @Test
    void aListOfFilesCannotLeadOutOfTheFolder() throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "mine");
        Path out = Files.createDirectory(folder.resolve("out"));
        Files.writeString(out.resolve("result.json"), "{\"format\": 1, \"files\": [\"../outside.txt\", \"\"]}");
        write(out, 1, "new");
        assertThat(outside).hasContent("mine");
    }
}
