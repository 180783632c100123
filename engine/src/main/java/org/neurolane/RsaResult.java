package org.neurolane;

import java.util.List;
import java.util.Objects;
import org.neurolane.internal.engine.result.Result;

/** What an {@link Rsa} found. Asking for something that the analysis did not compute is refused. Immutable. */
public final class RsaResult {
    private final Result result;

    RsaResult(Result result) {
        this.result = result;
    }

    public double[] times() {
        return result.arrays().doubles("times");
    }

    /** The order of the matrices' rows and columns. */
    public List<String> classes() {
        return result.description().texts("classes");
    }

    /** The dissimilarities at one of the {@link #times}; NaN where they are undefined. */
    public float[][] rdm(int time) {
        return matrix("rdm", time);
    }

    /** Each pair's p-value at one time, uncorrected. */
    public float[][] pairP(int time) {
        return matrix("pair_p", time);
    }

    /** Each pair's p-value at one time, corrected by the maximum over pairs and times. */
    public float[][] pairPMax(int time) {
        return matrix("pair_p_max", time);
    }

    /** The models' names, then that of the RDM's summary: {@code accuracy}, {@code auc} or {@code distance}. */
    public List<String> metrics() {
        return result.description().texts("metrics");
    }

    /** One of the {@link #metrics} over time. */
    public float[] score(String metric) {
        return result.arrays().floats("score_" + metric);
    }

    /** Its p-values, corrected by cluster mass; 1 outside clusters. */
    public float[] pCluster(String metric) {
        return result.arrays().floats("p_cluster_" + metric);
    }

    /** Any array of numbers that a result folder would hold, by its file's name: {@code confusion}, {@code folds}. */
    public ScoreMap array(String name) {
        return ScoreMap.of(result, name);
    }

    public List<String> warnings() {
        return result.description().texts("warnings");
    }

    Result contents() {
        return result;
    }

    private float[][] matrix(String name, int time) {
        int[] shape = result.arrays().shape(name);
        float[] values = new float[shape[1] * shape[2]];
        result.arrays().read(name, (long) Objects.checkIndex(time, shape[0]) * values.length, values);
        return new ScoreMap(values, new int[] {shape[1], shape[2]}).matrix();
    }

    /**
     * A view of a stored result, for Neurolane's own modules.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods can be hidden.
    public static RsaResult of(Result result) {
        return new RsaResult(result);
    }
}
