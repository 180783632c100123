package org.neurolane.internal.engine.rsa;

import java.util.Arrays;
import org.neurolane.ConfusionRule;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;

/** Turns confusion matrices into dissimilarities. */
final class ConfusionRdm {
    private ConfusionRdm() {}

    static Description describe(ConfusionRule rule) {
        boolean powered =
                rule.convert() == ConfusionRule.Convert.POWER || rule.convert() == ConfusionRule.Convert.LOGARITHMIC;
        return new Description()
                .put("normalise", rule.normalise())
                .put("symmetrise", rule.symmetrise())
                .put("convert", rule.convert())
                .put("power", powered ? rule.power() : null)
                .put("rank", rule.rank());
    }

    static ConfusionRule rule(Description settings) {
        return new ConfusionRule(
                Text.choice(ConfusionRule.Normalise.class, "--normalise", settings.text("normalise")),
                Text.choice(ConfusionRule.Symmetrise.class, "--symmetrise", settings.text("symmetrise")),
                Text.choice(ConfusionRule.Convert.class, "--convert", settings.text("convert")),
                (int) Math.max(1, settings.integer("power")),
                Text.choice(ConfusionRule.Rank.class, "--rank", settings.text("rank")));
    }

    /** From one matrix of counts, whose rows are true classes. A row that would be divided by a zero diagonal is NaN. */
    static double[] of(double[] counts, Pairs pairs, ConfusionRule rule) {
        int size = pairs.classes();
        double[] divisors = new double[size];
        Arrays.setAll(divisors, row -> switch (rule.normalise()) {
            case SUM ->
                Math.max(
                        Double.MIN_NORMAL,
                        Arrays.stream(counts, row * size, (row + 1) * size).sum());
            case DIAGONAL -> counts[row * size + row] > 0 ? counts[row * size + row] : Double.NaN;
            case NONE -> 1;
        });
        double[] distances = new double[counts.length];
        Arrays.setAll(distances, cell -> {
            int row = cell / size;
            int column = cell % size;
            return convert(
                    rule,
                    symmetrise(rule, counts[cell] / divisors[row], counts[column * size + row] / divisors[column]));
        });
        if (rule.rank() == ConfusionRule.Rank.NONE) {
            return distances;
        }
        double[] lower = new double[pairs.count()];
        Arrays.setAll(lower, pair -> distances[pairs.second(pair) * size + pairs.first(pair)]);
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
