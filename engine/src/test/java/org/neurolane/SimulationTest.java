package org.neurolane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.internal.engine.sparse.Vectors;

class SimulationTest {
    private static double mean(float[] values, int from, int to) {
        return IntStream.range(from, to).mapToDouble(i -> values[i]).average().orElseThrow();
    }

    /** The mean of 10 samples in 10 channels puts the classes 10 × signal apart: Bayes's accuracy is Φ(5 × signal). */
    @ParameterizedTest
    @CsvSource({"0.05, 0.599", "0.1, 0.691", "0.2, 0.841", "0.3, 0.933"})
    void ddtboxValidationComesCloseToBayes(double signal, double bayes) {
        DecodingResult result = Decoding.of(Models.svm())
                .windows(0.01, 0.01, FeatureKind.SPATIAL)
                .scale(Scaling.MIN_MAX)
                .run(Simulation.ddtbox().signal(signal).subject(1));
        float[] accuracy = result.score(Metric.ACCURACY).values();
        assertThat(accuracy).hasSize(10);
        assertThat(mean(accuracy, 0, 5)).isCloseTo(0.5, within(0.02));
        assertThat(mean(accuracy, 5, 10)).isBetween(bayes - 0.035, bayes + 0.01);
        float[][] patterns = result.patterns();
        Comparator<Integer> byPattern = Comparator.comparingDouble(channel -> -IntStream.range(5, 10)
                .mapToDouble(window -> patterns[window][channel])
                .sum());
        assertThat(IntStream.range(0, 64).boxed().sorted(byPattern).limit(10)).allMatch(channel -> channel < 10);
    }

    private static float[][] generalization(Simulation simulation) {
        return Decoding.of(Models.lda())
                .generalize()
                .run(simulation.rate(50).channels(12).trials(800).subject(1))
                .score(Metric.ACCURACY)
                .matrix();
    }

    @Test
    void patternsPersistChangeOrReturn() {
        int before = 5;
        int early = 19;
        int middle = 27;
        int late = 41;
        double bayes = 0.841;
        float[][] persisting = generalization(Simulation.persisting());
        assertThat((double) persisting[before][before]).isCloseTo(0.5, within(0.06));
        assertThat((double) persisting[early][middle]).isCloseTo(bayes, within(0.04));
        float[][] changing = generalization(Simulation.changing());
        assertThat((double) changing[late][late]).isCloseTo(bayes, within(0.04));
        assertThat((double) changing[early][late]).isCloseTo(0.5, within(0.1));
        float[][] returning = generalization(Simulation.returning());
        assertThat((double) returning[early][late]).isCloseTo(bayes, within(0.04));
        assertThat((double) returning[early][middle + 2]).isCloseTo(0.5, within(0.1));
    }

    @Test
    void theSvrPeakHasItsHeightLatencyAndJitter() {
        Simulation small = Simulation.svr().trials(40).channels(9);
        Epochs noise = small.signal(0).subject(1);
        Epochs epochs = small.signal(3).subject(1);
        double[] latencies = new double[40];
        for (int trial = 0; trial < 40; trial++) {
            double[][] with = epochs.trial(trial);
            double[][] without = noise.trial(trial);
            double label = Double.parseDouble(epochs.labels().get(trial));
            double[] peak = IntStream.range(0, 551)
                    .mapToDouble(t -> (with[7][t] - without[7][t]) / label)
                    .toArray();
            latencies[trial] = epochs.times()[Vectors.peak(peak)];
            assertThat(Arrays.stream(peak).sum() / 500).isCloseTo(3 * 0.02 * Math.sqrt(2 * Math.PI), within(1e-3));
            assertThat(with[8]).isEqualTo(without[8]);
            assertThat(Arrays.stream(without[0], 0, 50).sum()).isCloseTo(0, within(1e-4));
        }
        assertThat(Arrays.stream(latencies).min().orElseThrow()).isBetween(0.369, 0.38);
        assertThat(Arrays.stream(latencies).max().orElseThrow()).isBetween(0.42, 0.431);
    }

    @Test
    void theSvrNoiseHasTheVarianceOfItsSinusoids() {
        Epochs noise = Simulation.svr().signal(0).trials(50).rate(100).subject(1);
        // Over a lag d, a sinusoid of amplitude 1/f changes with the variance (1 − cos 2πfd) / f².
        double expected = IntStream.rangeClosed(10, 400)
                .mapToDouble(k -> (1 - Math.cos(2 * Math.PI * k / 10 * 0.05)) * 100 / k / k)
                .sum();
        double found = IntStream.range(0, 50)
                .mapToObj(noise::trial)
                .flatMap(Arrays::stream)
                .mapToDouble(channel -> Math.pow(channel[60] - channel[55], 2))
                .average()
                .orElseThrow();
        assertThat(found).isCloseTo(expected, withinPercentage(8));
    }

    @Test
    void recordingsRepeatAndDiffer() {
        Simulation small = Simulation.changing().trials(4);
        assertThat(small.subject(2).trial(3)).isDeepEqualTo(small.subject(2).trial(3));
        for (Epochs other :
                List.of(small.subject(1), small.subject(2, 2), small.seed(1).subject(2))) {
            assertThat(other.trial(3)[0]).isNotEqualTo(small.subject(2).trial(3)[0]);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 19, 64, 65})
    void channelsHaveTheirOwnNamesAndPlaces(int count) {
        List<Channel> channels =
                Simulation.persisting().trials(2).channels(count).subject(1).channels();
        assertThat(channels).hasSize(count).extracting(Channel::name).doesNotHaveDuplicates();
        assertThat(channels).extracting(Channel::position).doesNotContainNull().doesNotHaveDuplicates();
    }
}
