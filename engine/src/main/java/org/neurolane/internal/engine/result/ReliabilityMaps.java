package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.SCORE;
import static org.neurolane.internal.engine.result.ResultArrays.SIZE_RELIABILITY;
import static org.neurolane.internal.engine.result.ResultArrays.SPLIT_CORRELATIONS;
import static org.neurolane.internal.engine.result.ResultArrays.TRIAL_LABELS;
import static org.neurolane.internal.engine.result.ResultArrays.WINDOW_EDGES;

import java.util.List;

/** The result of {@code reliability}. */
public final class ReliabilityMaps extends Result {
    public static final String RELIABILITY = "reliability";

    public ReliabilityMaps(Contents contents) {
        super(contents);
    }

    @Override
    public List<ResultArray> layout() {
        return List.of(SCORE, TRIAL_LABELS, SPLIT_CORRELATIONS, SIZE_RELIABILITY, WINDOW_EDGES);
    }

    /** Of each class. */
    public int trialsPerSplit() {
        return (int) facts.integer("trials_per_split");
    }

    /** The time at which the number of trials was varied, or NaN. */
    public double sizeTime() {
        return facts.number("size_time");
    }
}
