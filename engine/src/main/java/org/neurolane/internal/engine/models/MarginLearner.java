package org.neurolane.internal.engine.models;

import java.util.List;
import java.util.function.IntFunction;

/** A model that is a set of lanes for a {@link MarginMachine}. */
interface MarginLearner extends Learner {
    MarginMachine machine();

    MarginMachine.Task task(Labellings labels);

    @Override
    default boolean isLinear() {
        return machine().isLinear();
    }

    @Override
    default List<Predictor> fit(int count, IntFunction<Training> sets, Labellings labels, FitContext context) {
        return machine().fit(count, sets, task(labels), context);
    }
}
