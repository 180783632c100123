package org.neurolane.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.kernels.provider.Backends;

class PanelProductsTwinTest {
    private static Panels gaussian(int rows, int columns, long seed) {
        Panels panels = Panels.of(rows, columns);
        var random = new Random(seed);
        for (int i = 0; i < panels.data().length; i++) {
            panels.data()[i] = (float) random.nextGaussian();
        }
        return panels;
    }

    private static void assertTwins(Function<PanelProducts, float[]> routine) {
        assertThat(routine.apply(Backends.simd().orElseThrow().panels()))
                .containsExactly(routine.apply(Backends.scalar().panels()), within(1e-4f));
    }

    /** What lies around the product must stay as it is. */
    @ParameterizedTest
    @CsvSource({"1,1,1", "2,4,0", "3,5,7", "1,11,2", "8,2,33"})
    void productsAgreeAtAwkwardSizes(int rows, int columns, int depth) {
        assertTwins(twin -> {
            Panels c = gaussian(rows + 2, columns + 2, 1).from(1, 1);
            twin.multiply(
                    rows,
                    columns,
                    depth,
                    c,
                    -1,
                    gaussian(rows, depth, 2),
                    gaussian(depth, columns, 3).transposed(),
                    c);
            return c.data();
        });
    }

    @Test
    void sweepsAgree() {
        assertTwins(twin -> {
            Panels x = gaussian(5, 9, 1);
            Panels gram = Panels.of(5, 5);
            twin.multiply(5, 5, 9, x, x, gram);
            float[] above = Matrix.filled(5 * PANEL, 0.1f);
            float[] below = new float[5 * PANEL];
            Arrays.fill(above, 0, 2 * PANEL, 0);
            Arrays.fill(below, 0, 2 * PANEL, 0.2f);
            var dual = new PanelProducts.Dual(
                    new float[5 * PANEL], above, below, Matrix.filled(PANEL - 3, 1), new float[PANEL]);
            twin.sweep(gram, 5, 2, dual);
            return dual.fitted();
        });
    }

    @Test
    void squaredLengthsAgree() {
        assertTwins(twin -> {
            float[] sums = new float[PANEL];
            twin.squaredLength(
                    gaussian(1, 9, 1).data(),
                    PANEL,
                    gaussian(1, 7, 2).data(),
                    gaussian(1, 7, 3).data(),
                    7,
                    sums);
            return sums;
        });
    }
}
