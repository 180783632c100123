package org.neurolane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neurolane.internal.engine.simulate.Rhythms;
import org.neurolane.internal.engine.sparse.Vectors;

class FourierIcaTest {
    private static final double RATE = 64;

    private static Rhythms.Recording rhythms(double noise) {
        List<Channel> channels =
                IntStream.range(0, 10).mapToObj(i -> Channel.named("ch" + i)).toList();
        return new Rhythms(channels, RATE, 4, List.of("a", "b"), 6, 10, 2, noise).generate(1, 0);
    }

    private static Session session(double[][] data) {
        return Session.of(data, RATE, List.of());
    }

    /** Applies a linear map across channels. */
    private static double[][] mapped(double[][] channels, UnaryOperator<double[]> map) {
        double[][] result = new double[channels.length][channels[0].length];
        for (int time = 0; time < channels[0].length; time++) {
            double[] column = map.apply(column(channels, time));
            for (int channel = 0; channel < column.length; channel++) {
                result[channel][time] = column[channel];
            }
        }
        return result;
    }

    private static double[] column(double[][] matrix, int index) {
        return Arrays.stream(matrix).mapToDouble(row -> row[index]).toArray();
    }

    /** The planted patterns must be among the first components, since their sources are the least Gaussian. */
    private static void assertRecovered(double[][] patterns, double[][] mixing) {
        for (double[] pattern : patterns) {
            double best = IntStream.range(0, patterns.length)
                    .mapToDouble(component ->
                            Math.abs(Vectors.dot(Vectors.unit(pattern), Vectors.unit(column(mixing, component)))))
                    .max()
                    .orElseThrow();
            assertThat(best).isGreaterThan(0.97);
        }
    }

    @Test
    void recoversPlantedPatternsAndTheirRhythmsInOrderOfTheObjective() {
        var planted = rhythms(0.5);
        IcaResult result = FourierIca.create().run(planted.session());

        assertRecovered(planted.patterns(), result.mixing());
        assertThat(result.rank()).isEqualTo(10);
        assertThat(Vectors.scaled(-1, result.objectives())).isSorted();
        for (int row = 0; row < 10; row++) {
            for (int component = 0; component < 10; component++) {
                assertThat(Vectors.dot(result.unmixing()[row], column(result.mixing(), component)))
                        .isCloseTo(row == component ? 1 : 0, within(1e-6));
            }
            assertThat(Arrays.stream(result.spectra()[row]).average().orElseThrow())
                    .isCloseTo(1, within(0.01));
        }
        double[] peaks = IntStream.range(0, 4)
                .mapToDouble(row -> result.frequencies()[Vectors.peak(result.spectra()[row])])
                .sorted()
                .toArray();
        assertThat(peaks)
                .containsExactly(
                        IntStream.range(0, 4)
                                .mapToDouble(source -> planted.model().frequency(source) + 1)
                                .toArray(),
                        within(1.5));
    }

    @Test
    void recoversThemInTeslaBesideVoltsWithOffsets() {
        var planted = rhythms(0.5);
        double[] units = IntStream.range(0, 10)
                .mapToDouble(channel -> channel % 2 == 0 ? 1e-13 : 1e-5)
                .toArray();
        List<Channel> channels = IntStream.range(0, 10)
                .mapToObj(i -> i % 2 == 0
                        ? new Channel("m" + i, ChannelType.MAG, "T", null)
                        : new Channel("e" + i, ChannelType.EEG, "V", null))
                .toList();
        double[][] data = mapped(
                planted.data(),
                x -> IntStream.range(0, 10)
                        .mapToDouble(i -> (x[i] + 1e6) * units[i])
                        .toArray());

        IcaResult result = FourierIca.create().components(4).run(session(data).withChannels(channels));

        assertThat(result.rank()).isEqualTo(10);
        assertThat(result.converged()).isTrue();
        assertRecovered(
                planted.patterns(),
                mapped(
                        result.mixing(),
                        x -> IntStream.range(0, 10)
                                .mapToDouble(i -> x[i] / units[i])
                                .toArray()));
    }

    @Test
    void findsTheRankOfSinglePrecisionDataWithAFlatChannelAndAnAverageReference() {
        var planted = rhythms(0.3);
        UnaryOperator<double[]> reference = x -> {
            double mean = Arrays.stream(x, 0, 9).sum() / 9;
            return IntStream.range(0, 10)
                    .mapToDouble(i -> i == 9 ? 0 : (float) (1e-13 * (x[i] - mean)))
                    .toArray();
        };
        IcaResult result = FourierIca.create().components(10).run(session(mapped(planted.data(), reference)));

        assertThat(result.rank()).isEqualTo(8);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("rank is 8"));
        assertRecovered(Arrays.stream(planted.patterns()).map(reference).toArray(double[][]::new), result.mixing());
        assertThat(FourierIca.create().run(rhythms(0).session()).rank()).isEqualTo(4);
    }

    @Test
    void anArtefactDoesNotBecomeAComponent() {
        var planted = rhythms(0.5);
        for (int time = 1000; time < 1010; time++) {
            planted.data()[3][time] += time % 4 < 2 ? 1e4 : -1e4;
        }
        assertRecovered(
                planted.patterns(),
                FourierIca.create().components(4).run(planted.session()).mixing());
    }

    @Test
    void threadsChangeNoBitAndTooFewIterationsAreReported() {
        Session session = rhythms(0.5).session();
        FourierIca hasty = FourierIca.create().iterations(2);
        IcaResult result = hasty.threads(1).run(session);

        assertThat(hasty.threads(3).run(session).unmixing()).isDeepEqualTo(result.unmixing());
        assertThat(result.converged()).isFalse();
        assertThat(result.warnings()).singleElement().asString().contains("did not converge");
        assertThat(Arrays.stream(hasty.restarts(8).run(session).objectives()).sum())
                .isGreaterThan(Arrays.stream(hasty.restarts(1).run(session).objectives())
                        .sum());
    }

    @Test
    void refusesWhatItCannotAnalyse() {
        var planted = rhythms(0.5);
        Session session = planted.session();
        assertThatThrownBy(() -> FourierIca.create().band(5, 40).run(session)).hasMessageContaining("Nyquist");
        assertThatThrownBy(() -> FourierIca.create().window(500).run(session)).hasMessageContaining("lasts 120");
        assertThatThrownBy(() -> FourierIca.create().band(5, 5.2).run(session))
                .hasMessageContaining("two Fourier bins");
        assertThatThrownBy(() -> FourierIca.create().run(session(new double[3][500])))
                .hasMessageContaining("flat");
        planted.data()[7][300] = Double.NaN;
        assertThatThrownBy(() -> FourierIca.create().run(planted.session())).hasMessageContaining("ch7 holds NaN");
    }
}
