package org.neurolane.internal.engine.tiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.engine.result.Contents;

class PaceTest {
    private long now;
    private int computed;

    /** Two seconds of preparation, and then tiles of 10 ms, which take five times as long before the JIT. */
    private final Job job = new Job() {
        @Override
        public void compute(int[] tiles, TileStore store) {
            now += 2_000_000_000L;
            for (int tile : tiles) {
                now += computed++ < 20 ? 50_000_000 : 10_000_000;
                store.put(tile, new float[0]);
            }
        }

        @Override
        public Contents frame() {
            throw new UnsupportedOperationException();
        }

        @Override
        public Tiling tiling() {
            throw new UnsupportedOperationException();
        }

        @Override
        public Estimate estimate() {
            throw new UnsupportedOperationException();
        }
    };

    @ParameterizedTest
    @CsvSource({"10, 2.5", "100000, 1002.8"})
    void aFewSecondsTellTheWholeTime(int tiles, double seconds) {
        assertThat(Pace.seconds(job, new int[tiles], 1, () -> now)).isCloseTo(seconds, within(1e-6));
        assertThat(computed).isLessThan(300);
    }
}
