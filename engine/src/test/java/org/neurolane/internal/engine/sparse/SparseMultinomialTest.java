package org.neurolane.internal.engine.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseMultinomialTest {
    private static final double[] PENALTIES = {0.6, 0.2, 0.05, 0.01, 0.001};

    /** The last two cases have more features than samples, so the classes can be separated. */
    @ParameterizedTest
    @CsvSource({"2,150,10", "4,200,20", "3,30,60", "2,20,40"})
    void meetsTheOptimalityConditionsAlongThePath(int classes, int samples, int featureCount) {
        var random = new Random(classes + samples);
        int[] labels = IntStream.range(0, samples)
                .map(n -> n % (classes + 1) % classes)
                .toArray();
        double[][] x = new double[featureCount][samples];
        for (int j = 0; j < featureCount - 2; j++) {
            for (int n = 0; n < samples; n++) {
                x[j][n] = random.nextGaussian() + (labels[n] == j ? 1 : 0) + (j > 0 ? 0.5 * x[j - 1][n] : 0);
            }
        }
        // One feature is constant, and one repeats another.
        x[featureCount - 1] = x[0];
        double[][][] features = new double[classes][][];
        Arrays.fill(features, x);

        List<SparseModel> path = new SparseMultinomial(new MultinomialLoss(labels, classes), features).path(PENALTIES);

        assertThat(path).allMatch(SparseModel::converged);
        assertThat(path.stream().map(SparseModel::norm)).isSorted();
        assertThat(path.getLast().norm()).isPositive();
        for (int step = 0; step < PENALTIES.length; step++) {
            assertOptimal(path.get(step), PENALTIES[step], x, labels);
        }
    }

    private static void assertOptimal(SparseModel model, double penalty, double[][] x, int[] labels) {
        double slack = 1.001 * SparseMultinomial.TOLERANCE * penalty;
        for (int k = 0; k < model.intercepts().length; k++) {
            double[] residuals = residuals(model, k, x, labels);
            assertThat(Arrays.stream(residuals).sum()).isCloseTo(0, within(slack));
            for (int j = 0; j < x.length; j++) {
                double[] feature = x[j];
                double pull = IntStream.range(0, labels.length)
                        .mapToDouble(n -> residuals[n] * feature[n])
                        .sum();
                double coefficient = model.coefficients()[k][j];
                assertThat(pull)
                        .isCloseTo(
                                Math.signum(coefficient) * penalty, within(coefficient == 0 ? penalty + slack : slack));
            }
        }
    }

    private static double[] residuals(SparseModel model, int k, double[][] x, int[] labels) {
        int classes = model.intercepts().length;
        double[] residuals = new double[labels.length];
        for (int n = 0; n < labels.length; n++) {
            double[] odds = model.intercepts().clone();
            for (int m = 0; m < classes; m++) {
                for (int j = 0; j < x.length; j++) {
                    odds[m] += model.coefficients()[m][j] * x[j][n];
                }
                odds[m] = Math.exp(odds[m]);
            }
            int label = labels[n];
            long peers = Arrays.stream(labels).filter(other -> other == label).count();
            residuals[n] = ((label == k ? 1 : 0) - odds[k] / Arrays.stream(odds).sum()) / classes / peers;
        }
        return residuals;
    }
}
