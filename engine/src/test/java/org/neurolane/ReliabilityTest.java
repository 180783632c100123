package org.neurolane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReliabilityTest {
    /** The mean of n trials has the reliability v / (v + 1/n), where v is the variance over classes. */
    @Test
    void followsTheSignalAndTheNumberOfTrials() {
        int classes = 60;
        double variance = 0.1;
        int channels = 8;
        double spacing = Math.sqrt(variance * channels * 12 / (classes * classes - 1));
        ReliabilityResult result = Reliability.ofSplits(10)
                .sizes(Double.NaN, 5, 4, 20)
                .run(Geometry.onALine(Geometry.each(classes, 21), channels, 18, spacing, 1));
        float[][] map = result.score();
        assertThat(IntStream.range(0, channels)
                        .mapToDouble(c -> map[c][1])
                        .average()
                        .orElseThrow())
                .isCloseTo(variance / (variance + 1.0 / 20), within(0.05));
        assertThat(IntStream.range(0, 16 * channels)
                        .mapToDouble(i -> map[i / 16][2 + i % 16])
                        .average()
                        .orElseThrow())
                .isCloseTo(0, within(0.08));
        assertThat(result.sizeTime()).isEqualTo(0.01);
        float[] bySize = result.bySize().values();
        for (int size = 0; size < 2; size++) {
            int own = size;
            assertThat(IntStream.range(0, bySize.length)
                            .filter(i -> i / channels % 2 == own)
                            .mapToDouble(i -> bySize[i])
                            .average()
                            .orElseThrow())
                    .isCloseTo(variance / (variance + 1.0 / result.sizes()[size]), within(0.07));
        }
    }

    @Test
    void aFlatChannelIsNaNAndNamed() {
        Epochs noise = Geometry.onALine(new int[] {5, 7, 6}, 2, 2, 50, 2);
        double[][][] data = Geometry.data(noise);
        Arrays.stream(data).forEach(trial -> Arrays.fill(trial[1], 0.3));
        ReliabilityResult result = Reliability.ofSplits(3).run(Geometry.epochs(data, noise.labels()));
        assertThat(result.score()[0][1]).isGreaterThan(0.99f);
        assertThat(result.score()[1][1]).isNaN();
        assertThat(result.warnings()).singleElement().asString().contains("ch1");
    }

    @Test
    void refusesTooFewClassesOrTrials() {
        assertThatThrownBy(() -> Reliability.ofSplits(1).run(Geometry.onALine(new int[] {5, 5}, 2, 2, 1, 0)))
                .hasMessageContaining("at least three");
        assertThatThrownBy(() -> Reliability.ofSplits(1).run(Geometry.onALine(new int[] {5, 1, 5}, 2, 2, 1, 0)))
                .hasMessageContaining("'c1' has 1 trial");
    }
}
