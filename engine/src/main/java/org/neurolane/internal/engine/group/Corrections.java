package org.neurolane.internal.engine.group;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.neurolane.Correction;
import org.neurolane.internal.engine.data.Each;

/** Adjusted p-values: a hypothesis is rejected at level α if its adjusted p is at most α. */
final class Corrections {
    private Corrections() {}

    /** Only {@link Correction#BKY} depends on {@code alpha}, and its values hold for that level alone. */
    static double[] adjust(double[] p, Correction correction, double alpha) {
        int m = p.length;
        return switch (correction) {
            case NONE -> p.clone();
            case BONFERRONI -> scaled(p, m);
            case HOLM -> holm(p);
            case BH -> stepUp(p);
            case BY ->
                scaled(
                        stepUp(p),
                        IntStream.rangeClosed(1, m).mapToDouble(i -> 1.0 / i).sum());
            case BKY -> twoStage(stepUp(p), alpha);
            case KORN -> throw new IllegalArgumentException("Korn's correction needs the data, not only p-values.");
        };
    }

    private static double[] holm(double[] p) {
        double[] adjusted = new double[p.length];
        double largest = 0;
        int left = p.length;
        for (int i : Each.order(p.length, cell -> p[cell])) {
            largest = Math.max(largest, p[i] * left--);
            adjusted[i] = Math.min(1, largest);
        }
        return adjusted;
    }

    private static double[] stepUp(double[] p) {
        int[] order = Each.order(p.length, cell -> p[cell]);
        double[] adjusted = new double[p.length];
        double smallest = 1;
        for (int rank = p.length; rank > 0; rank--) {
            smallest = Math.min(smallest, p[order[rank - 1]] * p.length / rank);
            adjusted[order[rank - 1]] = smallest;
        }
        return adjusted;
    }

    /** The first stage estimates how many hypotheses are true. If it rejects them all, that stands. */
    private static double[] twoStage(double[] bh, double alpha) {
        long kept = Arrays.stream(bh).filter(p -> p > alpha / (1 + alpha)).count();
        return scaled(bh, (1 + alpha) * (kept == 0 ? 1 : (double) kept / bh.length));
    }

    private static double[] scaled(double[] p, double factor) {
        return Arrays.stream(p).map(value -> Math.min(1, value * factor)).toArray();
    }
}
