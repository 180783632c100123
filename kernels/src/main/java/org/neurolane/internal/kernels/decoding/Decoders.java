package org.neurolane.internal.kernels.decoding;

import java.util.List;
import java.util.function.IntFunction;

/** Fits and scores linear models in batches. */
public interface Decoders {
    /**
     * Solves problems 0 to {@code count - 1}. They are made on demand, each once and in order, so that each is
     * solved while it is in the cache.
     */
    List<Fits> fit(int count, IntFunction<Problem> problems);

    /**
     * Tests every model at every time, without keeping the decision values.
     *
     * @return the mean over the folds, as [measure][model][truth of the model][test time]
     */
    float[] generalize(List<FoldModels> folds, Strips test, Scoring scoring);
}
