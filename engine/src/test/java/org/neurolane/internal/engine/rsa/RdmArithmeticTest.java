package org.neurolane.internal.engine.rsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.ConfusionRule;
import org.neurolane.ConfusionRule.Convert;
import org.neurolane.ConfusionRule.Normalise;
import org.neurolane.ConfusionRule.Rank;
import org.neurolane.ConfusionRule.Symmetrise;
import org.neurolane.RdmComparison;

class RdmArithmeticTest {
    private static final double[] COUNTS = {6, 3, 1, 2, 16, 2, 0, 5, 5};

    @ParameterizedTest
    @CsvSource({
        "SUM, ARITHMETIC, LINEAR, 1, NONE, 0.8, 0.95, 0.7",
        "SUM, GEOMETRIC, NONE, 1, NONE, 0.17320508, 0, 0.22360680",
        "SUM, HARMONIC, POWER, 2, NONE, 0.9775, 1, 0.97222222",
        "DIAGONAL, NONE, LOGARITHMIC, 2, NONE, 0.36907025, 0.73814049, 0.79688599",
        "NONE, ARITHMETIC, NONE, 1, NONE, 2.5, 0.5, 3.5",
        "SUM, ARITHMETIC, LINEAR, 1, RANK, 2, 3, 1",
        "NONE, NONE, LINEAR, 1, PERCENT, 66.6666667, 100, 33.3333333"
    })
    void confusionsBecomeDistancesAsWorkedOnPaper(
            Normalise normalise,
            Symmetrise symmetrise,
            Convert convert,
            int power,
            Rank rank,
            double ab,
            double ac,
            double bc) {
        var rule = new ConfusionRule(normalise, symmetrise, convert, power, rank);
        double[] rdm = ConfusionRdm.of(COUNTS, new Pairs(3), rule);
        assertThat(new double[] {rdm[1], rdm[2], rdm[5]}).containsExactly(new double[] {ab, ac, bc}, within(1e-6));
    }

    @Test
    void tauACountsEveryPairOfPairs() {
        var random = new Random(0);
        for (int n = 2; n < 60; n += 7) {
            double[] x = random.ints(n, 0, 5).asDoubleStream().toArray();
            double[] y = random.ints(n, 0, n).asDoubleStream().toArray();
            double sum = 0;
            for (int i = 0; i < n * n; i++) {
                sum += Math.signum(x[i / n] - x[i % n]) * Math.signum(y[i / n] - y[i % n]);
            }
            assertThat(Ranks.tauA(Ranks.of(x), Ranks.of(y))).isCloseTo(sum / n / (n - 1), within(1e-12));
        }
    }

    @Test
    void aPartialCorrelationFollowsFromTheThreePlainOnes() {
        var random = new Random(1);
        double[] x = random.doubles(15).toArray();
        double[] y = random.doubles(15).toArray();
        double[] z = random.doubles(15).toArray();
        for (RdmComparison plain : List.of(RdmComparison.PEARSON, RdmComparison.SPEARMAN)) {
            double xz = correlate(plain, x, List.of(z));
            double yz = correlate(plain, y, List.of(z));
            assertThat(correlate(
                            plain == RdmComparison.PEARSON ? RdmComparison.PARTIAL : RdmComparison.PARTIAL_SPEARMAN,
                            x,
                            List.of(y, z)))
                    .isCloseTo(
                            (correlate(plain, x, List.of(y)) - xz * yz) / Math.sqrt((1 - xz * xz) * (1 - yz * yz)),
                            within(1e-12));
        }
    }

    @Test
    void ranksAreTakenAmongThePairsThatAModelSpeaksOf() {
        List<double[]> model = List.of(new double[] {1, Double.NaN, 2, 3, 40});
        // The ranks differ by 0, 1, 1 and 0: 1 − 6 × 2 / 60.
        assertThat(correlate(RdmComparison.SPEARMAN, new double[] {1, 2, 9, 3, 10}, model))
                .isCloseTo(0.8, within(1e-12));
    }

    private static double correlate(RdmComparison kind, double[] data, List<double[]> models) {
        var correlation = new RdmCorrelation(kind, models, 0);
        return correlation.withModel(correlation.prepare(data));
    }
}
