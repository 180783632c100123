package org.neurolane;

import java.util.List;
import org.neurolane.internal.engine.result.Result;

/** What a {@link Reliability} analysis found. Values are NaN where all classes have the same mean. Immutable. */
public final class ReliabilityResult {
    private final Result result;

    ReliabilityResult(Result result) {
        this.result = result;
    }

    public double[] times() {
        return result.arrays().doubles("times");
    }

    /** The reliability: [channels][times]. */
    public float[][] score() {
        return array("score_reliability").matrix();
    }

    /** The numbers of trials per class that were tried. */
    public int[] sizes() {
        return result.arrays().ints("sizes");
    }

    /** The time at which they were tried. */
    public double sizeTime() {
        return result.description().number("size_time");
    }

    /** The reliability of each random sample, with the shape [draws, sizes, channels]. */
    public ScoreMap bySize() {
        return array("size_reliability");
    }

    public List<String> warnings() {
        return result.description().texts("warnings");
    }

    private ScoreMap array(String name) {
        return ScoreMap.of(result, name);
    }
}
