package org.neurolane.internal.engine.models;

import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;

/** Lanes whose models come from different predictors, as after a search. */
record Mixture(List<Part> parts, int lanes, int outputs) implements Predictor {
    /** A predictor, and the places of its lanes. */
    record Part(int[] lanes, Predictor predictor) {}

    /** The one part if there is one, and one linear predictor for linear parts. */
    Predictor simplified() {
        if (parts.size() == 1) {
            return parts.getFirst().predictor;
        }
        if (!(parts.getFirst().predictor instanceof Linear first)) {
            return this;
        }
        Fits all = Fits.empty(lanes * outputs, first.fits().weights().columns());
        for (Part part : parts) {
            for (int row = 0; row < part.lanes.length * outputs; row++) {
                all.copyRow(place(part, row), ((Linear) part.predictor).fits(), row);
            }
        }
        return new Linear(all);
    }

    @Override
    public Matrix decide(Primitives primitives, Matrix x) {
        var all = new Matrix(lanes * outputs, x.rows());
        for (Part part : parts) {
            Matrix decisions = part.predictor.decide(primitives, x);
            for (int row = 0; row < decisions.rows(); row++) {
                all.copyRow(place(part, row), decisions, row);
            }
        }
        return all;
    }

    private int place(Part part, int row) {
        return part.lanes[row / outputs] * outputs + row % outputs;
    }
}
