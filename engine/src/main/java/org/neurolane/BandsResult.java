package org.neurolane;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.List;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.Result;

/** What {@link Bands} found. Maps have the band as their first axis. Immutable. */
public final class BandsResult {
    private final Result result;
    private final DecodingResult maps;

    BandsResult(Contents result) {
        this.result = Result.of(result);
        this.maps = new DecodingResult(this.result);
    }

    /** The bands' centres, in hertz. */
    public double[] frequencies() {
        return result.doubles(FREQUENCIES);
    }

    public double[] times() {
        return maps.times();
    }

    /** The score without a filter, which has no band axis. */
    public ScoreMap unfiltered(Metric metric) {
        return maps.map(UNFILTERED, metric);
    }

    public ScoreMap filtered(Metric metric) {
        return maps.map(FILTERED, metric);
    }

    /** Filtered minus unfiltered: negative where a removed band mattered. */
    public ScoreMap difference(Metric metric) {
        return maps.map(DIFFERENCE, metric);
    }

    /** Uncorrected p-values: that a stop band made the score worse, or that a pass band's score beats chance. */
    public ScoreMap p(Metric metric) {
        return maps.p(metric);
    }

    /** The same, corrected by the maximum statistic over all bands and times. */
    public ScoreMap pMax(Metric metric) {
        return maps.pMax(metric);
    }

    /** The same, corrected by cluster mass; 1 outside clusters. */
    public ScoreMap pCluster(Metric metric) {
        return maps.pCluster(metric);
    }

    public List<String> warnings() {
        return maps.warnings();
    }

    /**
     * For Neurolane's own modules.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that members can be hidden.
    public static BandsResult of(Contents result) {
        return new BandsResult(result);
    }
}
