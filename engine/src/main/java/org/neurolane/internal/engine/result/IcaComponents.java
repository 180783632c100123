package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.*;

/** The result of {@code ica}. */
public final class IcaComponents extends Result {

    public IcaComponents(Contents contents) {
        super(contents, ICA.arrays());
    }

    public IcaFit fit() {
        return IcaFit.of(facts.child("ica"));
    }
}
