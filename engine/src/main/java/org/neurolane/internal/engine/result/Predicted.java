package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.*;

/** The result of {@code predict}. Its settings are those of the training. */
public final class Predicted extends Result {

    public Predicted(Contents contents) {
        super(contents, DECODING.arrays());
    }
}
