package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.List;
import org.neurolane.internal.engine.data.Each;

/** The result of {@code train}. {@code SavedModel} reads its models. */
public final class Trained extends Result {

    public Trained(Contents contents) {
        super(contents, Each.concat(SAVED.arrays(), List.of(WINDOW_EDGES)));
    }
}
