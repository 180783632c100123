package org.neurolane.internal.engine.models;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.features.TimeBlock;

/** Fits small problems with the times of a block side by side. */
final class AlongTimes {
    private AlongTimes() {}

    /** Sets the models of the folds that suit this route, [folds], and leaves the others null. */
    static void fit(Pipeline pipeline, TimeBlock data, List<Fold> folds, @Nullable Fitted[] fitted) {}
}
