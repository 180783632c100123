package org.neurolane.internal.engine.models;

import java.util.List;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** The models of one fold, at each time of a block. */
@FunctionalInterface
public interface Fitted {
    /** One for each time. */
    List<Predictor> predictors();

    /** The candidate that a search chose in the first lane. */
    default int choice(int time) {
        return 0;
    }

    /** Each time's decisions on some examples at that time, in the layout of {@link Decisions}. */
    default Matrix decide(Primitives host, TimeBlock data, int[] examples) {
        return Decisions.atOwnTimes(host, predictors(), data.matrices(), examples);
    }

    /** Some rows of a linear model's weights on the stored features. */
    default Matrix weights(int time, int[] rows) {
        return ((Linear) predictors().get(time)).fits().weights().select(rows);
    }
}
