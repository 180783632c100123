package org.neurolane.internal.engine.decoding;

import java.util.Arrays;
import java.util.List;
import org.neurolane.Metric;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;

/** The scores that need no information about the labels. */
public final class Chance {
    private Chance() {}

    /** For each metric that has such a value, given the classes' numbers of test examples. */
    public static Description of(List<Metric> metrics, int[] counts) {
        double total = Arrays.stream(counts).sum();
        double even = 1.0 / counts.length;
        boolean balanced = Arrays.stream(counts).distinct().count() == 1;
        var chance = new Description();
        for (Metric metric : metrics) {
            double level = switch (metric) {
                case AUC -> 0.5;
                // Always naming the largest class.
                case ACCURACY -> Arrays.stream(counts).max().orElseThrow() / total;
                case BALANCED_ACCURACY -> even;
                case PRECISION -> counts.length == 2 ? counts[1] / total : even;
                case RECALL -> balanced || counts.length > 2 ? even : Double.NaN;
                case F1 -> balanced ? even : Double.NaN;
                case FISHER_Z, R, R2 -> 0;
                case MSE -> Double.NaN;
            };
            chance.put(Text.spelling(metric), Double.isNaN(level) ? null : level);
        }
        return chance;
    }
}
