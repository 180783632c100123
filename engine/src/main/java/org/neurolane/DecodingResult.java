package org.neurolane;

import java.util.List;
import java.util.Objects;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Result;

/** What a {@link Decoding} found. Asking for something that the analysis did not compute is refused. Immutable. */
public final class DecodingResult {
    private final Result result;

    DecodingResult(Result result) {
        this.result = result;
    }

    /**
     * Not part of the API.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods can be hidden.
    public static DecodingResult of(Result result) {
        return new DecodingResult(result);
    }

    /** The map's times. A window's time is its centre. */
    public double[] times() {
        return result.arrays().doubles("times");
    }

    /** Empty for regression. */
    public List<String> classes() {
        return result.description().texts("classes");
    }

    /** The mean over folds and repeats. */
    public ScoreMap score(Metric metric) {
        return array("score_" + Text.spelling(metric));
    }

    /** The number of null maps: fewer than were asked for if that is all there are. */
    public int permutations() {
        return (int) result.description().integer("permutations");
    }

    /** The scores under one shuffle of the labels. */
    public ScoreMap nullMap(Metric metric, int permutation) {
        ScoreMap observed = score(metric);
        float[] values = observed.values();
        result.arrays()
                .read(
                        "null_" + Text.spelling(metric),
                        (long) Objects.checkIndex(permutation, permutations()) * values.length,
                        values);
        return new ScoreMap(values, observed.shape());
    }

    /** The mean of the null maps. */
    public ScoreMap chance(Metric metric) {
        return array("chance_" + Text.spelling(metric));
    }

    /** Each cell's p-value, uncorrected. */
    public ScoreMap p(Metric metric) {
        return array("p_" + Text.spelling(metric));
    }

    /** P-values corrected by the maximum statistic. */
    public ScoreMap pMax(Metric metric) {
        return array("p_max_" + Text.spelling(metric));
    }

    /** P-values corrected by cluster mass; 1 outside clusters. */
    public ScoreMap pCluster(Metric metric) {
        return array("p_cluster_" + Text.spelling(metric));
    }

    /** [times][features] in the input's units, for linear models of two classes or of a number. */
    public float[][] weights() {
        return array("weights").matrix();
    }

    /** The weights' patterns (Haufe et al. 2014), which unlike the weights show where the signal is. */
    public float[][] patterns() {
        return array("patterns").matrix();
    }

    /** Any array of numbers that a result folder would hold, by its file's name: {@code confusion}, {@code folds}. */
    public ScoreMap array(String name) {
        return ScoreMap.of(result, name);
    }

    public List<String> warnings() {
        return result.description().texts("warnings");
    }

    /**
     * Not part of the API.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods can be hidden.
    public Result contents() {
        return result;
    }
}
