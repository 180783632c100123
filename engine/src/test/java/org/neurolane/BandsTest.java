package org.neurolane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neurolane.internal.engine.filter.Fir;

class BandsTest {
    private static final double RATE = 64;
    private static final int TIMES = 128;
    private static final Decoding LDA =
            Decoding.of(Models.lda()).metrics(Metric.AUC).folds(3).windows(1 / RATE, 8 / RATE, FeatureKind.SPATIAL);

    /** The second class carries a 16 Hz rhythm, whose crests fall on the times that are decoded. */
    private static Epochs planted(long seed, double effect) {
        var random = new Random(seed);
        double[][][] data = new double[60][4][TIMES];
        for (int trial = 0; trial < data.length; trial++) {
            for (int channel = 0; channel < 4; channel++) {
                for (int time = 0; time < TIMES; time++) {
                    double envelope = Math.pow(Math.sin(Math.PI * time / TIMES), 2);
                    data[trial][channel][time] = random.nextGaussian()
                            + trial % 2 * effect * envelope * Math.cos(2 * Math.PI * 16 * time / RATE);
                }
            }
        }
        return Epochs.of(
                data,
                IntStream.range(0, TIMES).mapToDouble(time -> time / RATE).toArray(),
                IntStream.range(0, 60).mapToObj(trial -> trial % 2).toList());
    }

    /** Centres at 4, 8, … 28 Hz. */
    private static Bands sweep(Decoding decoding) {
        return Bands.of(decoding).band(2, 30).width(4).steps(7).linear();
    }

    private static double middle(float[] course) {
        return IntStream.range(5, 12)
                .mapToDouble(time -> course[time])
                .average()
                .orElseThrow();
    }

    private static List<Integer> significant(ScoreMap p) {
        float[][] bands = p.matrix();
        return IntStream.range(0, bands.length)
                .filter(band -> IntStream.range(0, bands[band].length).anyMatch(time -> bands[band][time] <= 0.05))
                .boxed()
                .toList();
    }

    @Test
    void anEffectInOneBandIsFoundThereAndNowhereElse() {
        BandsResult result = sweep(LDA.permutations(99)).run(planted(0, 1.5));

        assertThat(result.frequencies()).containsExactly(new double[] {4, 8, 12, 16, 20, 24, 28}, within(1e-9));
        float[][] difference = result.difference(Metric.AUC).matrix();
        for (int band = 0; band < 7; band++) {
            assertThat(middle(difference[band])).isCloseTo(band == 3 ? -0.45 : 0, within(band == 3 ? 0.1 : 0.03));
        }
        assertThat(significant(result.pMax(Metric.AUC))).containsExactly(3);
        assertThat(result.pCluster(Metric.AUC).matrix()[3][8]).isEqualTo(0.01f);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aPassBandFindsItToo() {
        BandsResult result = sweep(LDA.permutations(99)).pass().run(planted(0, 1.5));
        assertThat(middle(result.filtered(Metric.AUC).matrix()[3])).isGreaterThan(0.99);
        assertThat(significant(result.pMax(Metric.AUC))).containsExactly(3);
    }

    @Test
    void noiseIsRarelySignificant() {
        long rejected = IntStream.range(0, 40)
                .filter(seed -> !significant(sweep(LDA.permutations(19).seed(seed))
                                .steps(3)
                                .run(planted(seed, 0))
                                .pCluster(Metric.AUC))
                        .isEmpty())
                .count();
        // At a rate of 5%, more than 6 of 40 has a probability of 0.003.
        assertThat(rejected).isLessThanOrEqualTo(6);
    }

    @Test
    void aBandEqualsTheDecodingOfTrialsFilteredByDirectConvolution() {
        Decoding decoding = Decoding.of(Models.svm())
                .metrics(Metric.AUC)
                .windows(1 / RATE, 32 / RATE, FeatureKind.SPATIAL)
                .supertrials(2, Remainder.DISCARD)
                .generalize()
                .seed(7);
        Epochs training = planted(1, 1);
        Epochs test = planted(2, 1);
        BandsResult result = Bands.of(decoding)
                .band(14, 18)
                .width(4)
                .steps(1)
                .order(300)
                .taper(Taper.HAMMING)
                .run(training, test);

        double[] taps = Fir.bandStop(14, 18, RATE, 300, Taper.HAMMING).taps();
        assertThat(result.unfiltered(Metric.AUC).values())
                .isEqualTo(decoding.run(training, test).score(Metric.AUC).values());
        assertThat(result.filtered(Metric.AUC).shape()).containsExactly(1, 4, 4);
        assertThat(result.filtered(Metric.AUC).values())
                .containsExactly(
                        decoding.run(convolved(training, taps), convolved(test, taps))
                                .score(Metric.AUC)
                                .values(),
                        within(0.01f));
    }

    private static Epochs convolved(Epochs epochs, double[] taps) {
        double[][][] data = new double[epochs.trialCount()][4][TIMES];
        for (int trial = 0; trial < data.length; trial++) {
            double[][] source = epochs.trial(trial);
            for (int i = 0; i < 4 * TIMES; i++) {
                for (int k = 0; k < taps.length; k++) {
                    data[trial][i / TIMES][i % TIMES] +=
                            taps[k] * source[i / TIMES][Math.clamp(i % TIMES + k - taps.length / 2, 0, TIMES - 1)];
                }
            }
        }
        return Epochs.of(data, epochs.times(), epochs.labels());
    }

    @Test
    void spacesCentresLogarithmicallyAndSaysWhatAFilterCannotDo() {
        Epochs epochs = planted(0, 0);
        BandsResult result = Bands.of(LDA).band(0, 17).steps(3).run(epochs);
        assertThat(result.frequencies()).containsExactly(new double[] {1, 4, 16}, within(1e-9));
        assertThat(result.warnings()).singleElement().asString().contains("lasts 5.50 s");
        assertThat(sweep(LDA).steps(1).order(40).run(epochs).warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).startsWith("--spacing has no effect"),
                        warning -> assertThat(warning).contains("cannot resolve", "--order to 88"));
        assertThat(Bands.of(LDA).steps(2).run(epochs).frequencies()).containsExactly(1, 31);
        assertThatThrownBy(() -> Bands.of(LDA).band(0, 33).run(epochs)).hasMessageContaining("Nyquist");
        assertThatThrownBy(() -> Bands.of(LDA).band(10, 11).run(epochs)).hasMessageContaining("no room");
        assertThatThrownBy(() -> Bands.of(LDA).order(101)).hasMessageContaining("even");
    }
}
