package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.List;

/** One subject's map from another program, of which only the numbers are known. */
public final class BareMap extends Result {

    public BareMap(Contents contents) {
        super(contents, List.of(SCORE, NULL));
    }
}
