package org.neurolane.internal.io.store.run;

import java.util.function.Function;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Assembly;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.io.store.result.FolderSink;

/** An analysis whose inputs have been read, and whose costly part is still to come. */
public sealed interface Task {
    Reading reading();

    /** All that decides the result besides the inputs. Its description names the {@code analysis}. */
    Result frame();

    /** An analysis in one piece, which writes its arrays and returns its description. */
    record Plain(Reading reading, Result frame, Function<FolderSink, Description> analysis) implements Task {}

    /** An analysis that can be checkpointed and sharded. */
    record Tiled(Reading reading, Result frame, Job job, Assembly assembly) implements Task {
        public Tiled(Reading reading, Job job, Assembly assembly) {
            this(reading, job.frame(), job, assembly);
        }
    }
}
