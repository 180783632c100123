package org.neurolane.internal.kernels.cpu.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.neurolane.internal.kernels.RandomMatrices.gaussian;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.provider.Backends;

class TableauTest {
    private static final float CONSTANT = 3;
    private static final float RIDGE = 0.5f;

    /** Whatever is swept, the changes of a and g must keep to Δg = B Δa. */
    @ParameterizedTest
    @CsvSource({"1,0", "5,5", "16,7", "37,20", "48,48"})
    void sweepsKeepTheLinearSystem(int places, int first) {
        Primitives primitives = Backends.cpu().host();
        Matrix x = gaussian(places, 2 * places, places);
        Matrix kernel = primitives.multiply(x, x.transposed());
        var tableau = new Tableau(primitives, kernel.stride());
        for (int row = 0; row < places; row++) {
            for (int column = 0; column < places; column++) {
                tableau.kernel.set(row, column, column < row ? 1e6f : kernel.get(row, column));
            }
        }
        tableau.reset(places, CONSTANT, RIDGE);
        float[] start = gaussian(1, places, 1).row(0);
        float[] outputs = start.clone();
        float[] inputs = new float[outputs.length];
        boolean[] swept = new boolean[places];
        tableau.sweepFirst(first, outputs);
        for (int place = 0; place < first; place++) {
            swept[place] = true;
        }

        var random = new SplittableRandom(places);
        for (int sweep = 0; sweep < 2 * places; sweep++) {
            int place = random.nextInt(places);
            float value = (float) random.nextGaussian();
            tableau.sweep(place, !swept[place], value, outputs);
            float moved = inputs[place] + outputs[place];
            outputs[place] = swept[place] ? moved : -moved;
            inputs[place] = swept[place] ? -value : value;
            swept[place] = !swept[place];
        }
        float[] changes = new float[outputs.length];
        for (int place = 0; place < places; place++) {
            changes[place] = swept[place] ? 1 : 0;
            inputs[place] += changes[place];
        }
        tableau.addEffect(changes, outputs);

        for (int row = 0; row < places; row++) {
            double expected = start[row];
            for (int column = 0; column < places; column++) {
                double element = kernel.get(row, column) + CONSTANT + (row == column ? RIDGE : 0);
                expected += element * (swept[column] ? -outputs[column] : inputs[column]);
            }
            assertThat((double) (swept[row] ? inputs[row] : outputs[row])).isCloseTo(expected, within(2e-3));
        }
    }
}
