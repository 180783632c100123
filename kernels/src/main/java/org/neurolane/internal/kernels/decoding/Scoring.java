package org.neurolane.internal.kernels.decoding;

import java.util.List;

/**
 * How decision values become scores.
 *
 * @param classes 0 for regression
 */
public record Scoring(Readout readout, int classes, List<Measure> measures) {
    /** The decision values that a model gives for one trial. */
    public int outputs() {
        return readout.outputs(classes);
    }
}
