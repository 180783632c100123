package org.neurolane.internal.engine.decoding;

import java.util.List;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.models.Fitted;
import org.neurolane.internal.engine.models.Predictor;

/** One fold with its models, at each of some times. */
record TrainedFold(int index, Partition.Split split, Fitted fitted) {
    List<Predictor> predictors() {
        return fitted.predictors();
    }
}
