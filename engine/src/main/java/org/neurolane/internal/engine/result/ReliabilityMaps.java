package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.List;
import org.neurolane.internal.engine.data.Each;

/** The result of {@code reliability}. */
public final class ReliabilityMaps extends Result {
    public static final String RELIABILITY = "reliability";

    public ReliabilityMaps(Contents contents) {
        super(contents, Each.concat(List.of(SCORE, TRIAL_LABELS), HALVES.arrays(), List.of(WINDOW_EDGES)));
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
