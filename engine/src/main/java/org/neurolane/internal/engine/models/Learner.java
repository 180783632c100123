package org.neurolane.internal.engine.models;

import java.util.List;
import java.util.function.IntFunction;
import org.neurolane.internal.kernels.decoding.Readout;

/** A kind of model with its settings. It fits all lanes at once, at several times. */
public interface Learner {
    Readout readout();

    /** Whether its predictors are {@link Linear}. */
    boolean isLinear();

    /**
     * Fits training sets 0 to {@code count - 1}, asking for each once and in order, and gives a predictor for each.
     *
     * @param sets each [examples, features]
     * @param labels [lanes][examples], the same for all sets
     */
    List<Predictor> fit(int count, IntFunction<Training> sets, Labellings labels, FitContext context);

    /** Rough floating-point operations for fitting some lanes to one training set. */
    double operations(int examples, int features, int lanes);

    /** Rough floats that each lane's fitted model holds, for each output. */
    default long floatsPerOutput(int examples, int features) {
        return isLinear() ? features : examples;
    }
}
