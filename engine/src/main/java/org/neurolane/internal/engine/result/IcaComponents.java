package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.FOURIER_WINDOWS;
import static org.neurolane.internal.engine.result.ResultArrays.MIXING;
import static org.neurolane.internal.engine.result.ResultArrays.OBJECTIVE;
import static org.neurolane.internal.engine.result.ResultArrays.OUTLIERS;
import static org.neurolane.internal.engine.result.ResultArrays.SPECTRA;
import static org.neurolane.internal.engine.result.ResultArrays.UNMIXING;

import java.util.List;

/** The result of {@code ica}. */
public final class IcaComponents extends Result {

    public IcaComponents(Contents contents) {
        super(contents);
    }

    @Override
    public List<ResultArray> layout() {
        return List.of(MIXING, UNMIXING, SPECTRA, OBJECTIVE, OUTLIERS, FOURIER_WINDOWS);
    }

    public IcaFit fit() {
        return IcaFit.of(facts.child("ica"));
    }
}
