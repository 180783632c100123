package org.neurolane.internal.engine.rsa;

import static org.neurolane.internal.engine.settings.RsaSettings.*;

import java.util.Arrays;
import org.neurolane.ConfusionRule;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.settings.Settings;

/** Turns confusion matrices into dissimilarities. */
final class ConfusionRdm {
    private ConfusionRdm() {}

    static ConfusionRule rule(Settings settings) {
        return new ConfusionRule(
                settings.get(NORMALISE),
                settings.get(SYMMETRISE),
                settings.get(CONVERT),
                settings.get(POWER),
                settings.get(RANK));
    }

    /** From one matrix of counts, whose rows are true classes. A row that would be divided by a zero diagonal is NaN. */
    static double[] of(double[] counts, Pairs pairs, ConfusionRule rule) {
        int size = pairs.classes();
        double[] divisors = Each.doubles(size, row -> switch (rule.normalise()) {
            case SUM ->
                Math.max(
                        Double.MIN_NORMAL,
                        Arrays.stream(counts, row * size, (row + 1) * size).sum());
            case DIAGONAL -> counts[row * size + row] > 0 ? counts[row * size + row] : Double.NaN;
            case NONE -> 1;
        });
        double[] distances = Each.doubles(counts.length, cell -> {
            int row = cell / size;
            int column = cell % size;
            return convert(
                    rule,
                    symmetrise(rule, counts[cell] / divisors[row], counts[column * size + row] / divisors[column]));
        });
        if (rule.rank() == ConfusionRule.Rank.NONE) {
            return distances;
        }
        double[] lower = Each.doubles(pairs.count(), pair -> distances[pairs.second(pair) * size + pairs.first(pair)]);
        long defined =
                Arrays.stream(lower).filter(value -> !Double.isNaN(value)).count();
        double factor = rule.rank() == ConfusionRule.Rank.PERCENT ? 100.0 / defined : 1;
        return pairs.matrices(
                Arrays.stream(Ranks.of(lower)).map(rank -> rank * factor).toArray(), 0);
    }

    private static double symmetrise(ConfusionRule rule, double a, double b) {
        return switch (rule.symmetrise()) {
            case ARITHMETIC -> (a + b) / 2;
            case GEOMETRIC -> Math.sqrt(a * b);
            case HARMONIC -> a + b == 0 ? 0 : 2 * (a * b) / (a + b);
            case NONE -> a;
        };
    }

    private static double convert(ConfusionRule rule, double similarity) {
        return switch (rule.convert()) {
            case LINEAR -> 1 - similarity;
            case POWER -> 1 - StrictMath.pow(similarity, rule.power());
            case LOGARITHMIC -> 1 - StrictMath.log1p(rule.power() * similarity) / StrictMath.log1p(rule.power());
            case NONE -> similarity;
        };
    }
}
