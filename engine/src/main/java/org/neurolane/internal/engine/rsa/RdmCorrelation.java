package org.neurolane.internal.engine.rsa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.neurolane.RdmComparison;
import org.neurolane.internal.engine.data.Each;

/**
 * Correlates dissimilarities in the way that one model is judged: over the pairs on which it speaks, and for a partial
 * correlation without what the other models explain. Dissimilarities are given pair by pair.
 */
final class RdmCorrelation {
    /** A residual this much shorter than its vector is rounding. */
    private static final double NOTHING = 1e-7;

    private final RdmComparison kind;
    private final int[] kept;
    private final boolean complete;
    /** Orthonormal: the constant, then whatever else is regressed out. */
    private final List<double[]> basis = new ArrayList<>();

    private final double[] model;

    RdmCorrelation(RdmComparison kind, List<double[]> models, int index) {
        this.kind = kind;
        boolean partial = isPartial(kind);
        List<double[]> involved = partial ? models : List.of(models.get(index));
        kept = Each.where(
                models.get(index).length, pair -> involved.stream().noneMatch(values -> Double.isNaN(values[pair])));
        complete = kept.length == models.get(index).length;
        basis.add(DoubleStream.generate(() -> 1 / Math.sqrt(kept.length))
                .limit(kept.length)
                .toArray());
        for (int other = 0; partial && other < models.size(); other++) {
            double[] direction = standard(prepare(models.get(other)));
            if (other != index && isDefined(direction)) {
                basis.add(direction);
            }
        }
        model = standard(prepare(models.get(index)));
    }

    static boolean isPartial(RdmComparison kind) {
        return kind == RdmComparison.PARTIAL || kind == RdmComparison.PARTIAL_SPEARMAN;
    }

    private boolean ranks() {
        return kind != RdmComparison.PEARSON && kind != RdmComparison.PARTIAL;
    }

    /** Whether anything of the model is left to correlate with. */
    boolean varies() {
        return kept.length >= 3 && isDefined(model) && Arrays.stream(model).anyMatch(value -> value != model[0]);
    }

    /** The part of the work that does not depend on the order of the pairs. */
    double[] prepare(double[] values) {
        return ranks() && complete ? Ranks.of(values) : values;
    }

    /** The correlation of prepared values with the model; NaN if one that it needs is. */
    double withModel(double[] prepared) {
        return between(standard(prepared), model);
    }

    /** The pairs that count, as ranks for Kendall's τ and else as residuals of length 1. */
    double[] standard(double[] prepared) {
        double[] values = new double[kept.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = prepared[kept[i]];
        }
        double[] scores = ranks() && !complete ? Ranks.of(values) : values;
        return kind == RdmComparison.KENDALL ? scores : residual(scores);
    }

    /** The standard form of a sum of standard forms. */
    double[] pooled(double[] sum) {
        boolean again = kind == RdmComparison.KENDALL || kind == RdmComparison.SPEARMAN;
        double[] scores = again ? Ranks.of(sum) : sum.clone();
        return kind == RdmComparison.KENDALL ? scores : residual(scores);
    }

    double between(double[] a, double[] b) {
        if (kind != RdmComparison.KENDALL) {
            return dot(a, b);
        }
        return isDefined(a) && isDefined(b) ? Ranks.tauA(a, b) : Double.NaN;
    }

    private double[] residual(double[] values) {
        double before = dot(values, values);
        for (double[] direction : basis) {
            double share = dot(values, direction);
            for (int i = 0; i < values.length; i++) {
                values[i] -= share * direction[i];
            }
        }
        double after = dot(values, values);
        double scale = after > NOTHING * NOTHING * before ? 1 / Math.sqrt(after) : Double.NaN;
        for (int i = 0; i < values.length; i++) {
            values[i] *= scale;
        }
        return values;
    }

    private static boolean isDefined(double[] values) {
        return !Double.isNaN(dot(values, values));
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
