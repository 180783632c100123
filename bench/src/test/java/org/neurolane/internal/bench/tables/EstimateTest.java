package org.neurolane.internal.bench.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EstimateTest {
    @Test
    void givesTheStandardErrorOfTheMean() {
        assertThat(Estimate.of(1000, 3000)).hasToString("2,000 ± 1,000");
        assertThat(Estimate.of(0.012345)).hasToString("0.0123");
    }

    @Test
    void addsRelativeErrorsInQuadrature() {
        Estimate ratio = new Estimate(200, 6).over(new Estimate(2, 0.08));
        assertThat(ratio.mean()).isEqualTo(100);
        assertThat(ratio.error()).isCloseTo(5, within(1e-9));
        assertThat(new Estimate(200, 6).over(Estimate.of(2)).error()).isCloseTo(3, within(1e-9));
    }
}
