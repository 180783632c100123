package org.neurolane.internal.engine.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.Taper;

class FirTest {
    private static final double RATE = 256;

    @ParameterizedTest
    @CsvSource({"RECTANGULAR,19", "BARTLETT,23", "HANN,42", "HAMMING,49", "KAISER,57", "BLACKMAN,71"})
    void bandStopMeetsItsDesign(Taper taper, double decibels) {
        Fir stop = Fir.bandStop(20, 40, RATE, Tapers.order(taper, 2, RATE), taper);
        double ripple = Math.pow(10, -decibels / 20);
        for (int step = 0; step <= 1280; step++) {
            double frequency = step / 10.0;
            if (frequency <= 19 || frequency >= 41) {
                assertThat(stop.gain(frequency)).as("%s Hz", frequency).isCloseTo(1, within(ripple));
            } else if (frequency >= 21 && frequency <= 39) {
                assertThat(stop.gain(frequency)).as("%s Hz", frequency).isCloseTo(0, within(ripple));
            }
        }
        assertThat(stop.gain(20)).isCloseTo(0.5, within(ripple));
        assertThat(stop.gain(40)).isCloseTo(0.5, within(ripple));
    }

    @Test
    void gainIsTheFourierTransformOfTheTaps() {
        Fir filter = Fir.bandPass(30, 50, RATE, 40, Taper.HANN);
        double sum = IntStream.rangeClosed(-20, 20)
                .mapToDouble(k -> filter.taps()[20 + k] * Math.cos(2 * Math.PI * 33 / RATE * k))
                .sum();
        assertThat(filter.gain(33)).isCloseTo(sum, within(1e-12));
        assertThat(filter.gain(0)).isCloseTo(0, within(1e-12));
    }

    @Test
    void aStopBandFromZeroStillPassesTheMean() {
        Fir stop = Fir.bandStop(0, 2, RATE, 1408, Taper.BLACKMAN);
        assertThat(stop.gain(0)).isCloseTo(1, within(1e-9));
        assertThat(stop.gain(1)).isCloseTo(0, within(2e-3));
    }

    @Test
    void theDefaultDesignLeavesItsBandUntouched() {
        Fir filter = Fir.passing(1, 40, 250);
        assertThat(filter.order()).isEqualTo(824);
        for (double frequency : new double[] {1, 10, 40}) {
            assertThat(filter.gain(frequency)).isCloseTo(1, within(0.006));
        }
        assertThat(filter.gain(0)).isCloseTo(0, within(1e-9));
        assertThat(filter.gain(50)).isCloseTo(0, within(0.006));
        assertThat(Fir.passing(0, 40, 250).gain(0)).isCloseTo(1, within(1e-9));
        assertThat(Fir.passing(1, Double.POSITIVE_INFINITY, 250).gain(125)).isCloseTo(1, within(0.003));
    }

    @Test
    void refusesWhatCannotBeBuilt() {
        assertThatThrownBy(() -> Fir.passing(1, 125, 250)).hasMessageContaining("Nyquist");
        assertThatThrownBy(() -> Fir.passing(1e-5, 40, 250)).hasMessageContaining("limit");
        assertThatThrownBy(() -> Fir.lowPass(10, RATE, 33, Taper.HANN)).hasMessageContaining("even");
    }
}
