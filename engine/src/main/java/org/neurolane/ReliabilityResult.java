package org.neurolane;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.List;
import org.neurolane.internal.engine.result.ReliabilityMaps;

/** What a {@link Reliability} analysis found. Values are NaN where all classes have the same mean. Immutable. */
public final class ReliabilityResult {
    private final ReliabilityMaps result;

    ReliabilityResult(ReliabilityMaps result) {
        this.result = result;
    }

    public double[] times() {
        return result.doubles(TIMES);
    }

    /** The reliability: [channels][times]. */
    public float[][] score() {
        return ScoreMap.of(result, SCORE.of(ReliabilityMaps.RELIABILITY)).matrix();
    }

    /** The numbers of trials per class that were tried. */
    public int[] sizes() {
        return result.ints(SIZES_TRIED);
    }

    /** The time at which they were tried. */
    public double sizeTime() {
        return result.sizeTime();
    }

    /** The reliability of each random sample, with the shape [draws, sizes, channels]. */
    public ScoreMap bySize() {
        return ScoreMap.of(result, SIZE_RELIABILITY);
    }

    public List<String> warnings() {
        return result.warnings();
    }
}
