package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.*;

/** The result of {@code decode}. */
public final class DecodingMaps extends Result {

    public DecodingMaps(Contents contents) {
        super(contents, DECODING.arrays());
    }
}
