package org.neurolane.internal.engine.result;

import java.util.List;

/** The result of {@code predict}. Its settings are those of the training. */
public final class Predicted extends Result {

    public Predicted(Contents contents) {
        super(contents);
    }

    @Override
    public List<ResultArray> layout() {
        return DecodingMaps.LAYOUT;
    }
}
