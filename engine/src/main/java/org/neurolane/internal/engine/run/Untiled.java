package org.neurolane.internal.engine.run;

import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Contents;

/** An analysis that is computed in one piece. Making one checks its input. */
public interface Untiled {
    /** What is known before it runs, and tells it from another analysis of the same files. */
    Description head();

    /** Writes the arrays, and returns the whole description. */
    Description run(ArraySink out);

    default Contents runInMemory() {
        return Contents.inMemory(this::run);
    }
}
