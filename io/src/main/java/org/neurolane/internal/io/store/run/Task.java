package org.neurolane.internal.io.store.run;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.run.Untiled;
import org.neurolane.internal.engine.tiles.Assembly;
import org.neurolane.internal.engine.tiles.Job;
import org.neurolane.internal.io.store.result.FolderArrays;
import org.neurolane.internal.io.store.result.FolderSink;

/** An analysis whose inputs have been read, and whose costly part is still to come. */
public sealed interface Task {
    Reading reading();

    /** All that decides the result besides the inputs. Its description names the {@code analysis}. */
    Contents frame();

    /** An analysis in one piece, which writes its arrays and returns its description. */
    record Plain(Reading reading, Contents frame, Function<FolderSink, Description> analysis) implements Task {
        /** {@code tables} adds the files that are no arrays, given the result and its folder. */
        public Plain(Reading reading, Untiled analysis, BiConsumer<Contents, Path> tables) {
            this(reading, new Contents(analysis.head(), new MemoryArrays()), sink -> {
                Description description = analysis.run(sink);
                tables.accept(new Contents(description, FolderArrays.in(sink.folder())), sink.folder());
                return description;
            });
        }

        public Plain(Reading reading, Untiled analysis) {
            this(reading, analysis, (_, _) -> {});
        }
    }

    /** An analysis that can be checkpointed and sharded. */
    record Tiled(Reading reading, Contents frame, Job job, Assembly assembly) implements Task {
        public Tiled(Reading reading, Job job, Assembly assembly) {
            this(reading, job.frame(), job, assembly);
        }
    }
}
