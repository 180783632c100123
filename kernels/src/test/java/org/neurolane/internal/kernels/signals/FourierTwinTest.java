package org.neurolane.internal.kernels.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.provider.Backends;

class FourierTwinTest {
    private static final List<Backend> BACKENDS =
            List.of(Backends.scalar(), Backends.simd().orElseThrow());

    @ParameterizedTest
    @CsvSource({"8,1,4,1", "37,3,9,5", "250,5,26,7"})
    void stftIsTheDiscreteFourierTransformWhateverTheOffset(int length, int firstBin, int bins, int count) {
        double[] windows = new SplittableRandom(length)
                .doubles((long) count * length, -1, 1)
                .toArray();
        double[] shifted = Arrays.stream(windows).map(value -> value + 1e6).toArray();
        for (Backend backend : BACKENDS) {
            Matrix rows = backend.signals().stft(length, firstBin, bins).transform(shifted, count);
            for (int i = 0; i < count * bins; i++) {
                double re = 0;
                double im = 0;
                for (int time = 0; time < length; time++) {
                    double angle = -2 * Math.PI * (firstBin + i % bins) * time / length;
                    re += windows[i / bins * length + time] * Math.cos(angle) / Math.sqrt(length);
                    im += windows[i / bins * length + time] * Math.sin(angle) / Math.sqrt(length);
                }
                assertThat((double) rows.get(i / bins, i % bins)).isCloseTo(re, within(1e-5));
                assertThat((double) rows.get(i / bins, bins + i % bins)).isCloseTo(im, within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1,2,1,3", "5,7,13,130", "19,19,24,8"})
    void magnitudesStepAndObjectiveFollowTheirDefinitions(int components, int channels, int bins, int windows) {
        var random = new SplittableRandom(channels);
        List<Matrix> x = Stream.generate(() -> uniform(channels, 2 * bins, random))
                .limit(windows)
                .toList();
        var coefficients = new Coefficients(
                windows, channels, bins, window -> x.get(window).data());
        var projection = new Projection(
                uniform(components, channels, random),
                uniform(1, components, random).data(),
                uniform(1, components, random).data());
        double[][] re = project(projection, x, 0, projection.realOffset());
        double[][] im = project(projection, x, bins, projection.imaginaryOffset());
        double[] w = random.doubles((long) components * components, -0.5, 0.5).toArray();
        double[] step = new double[w.length];
        double[] objective = new double[components];
        for (int sample = 0; sample < re.length; sample++) {
            addSample(w, re[sample], im[sample], 1.0 / re.length, step, objective);
        }
        for (Backend backend : BACKENDS) {
            float[][] magnitudes = backend.signals().magnitudes(projection, coefficients);
            for (int sample = 0; sample < re.length; sample++) {
                int row = sample % components;
                assertThat((double) magnitudes[sample / bins][row * bins + sample % bins])
                        .isCloseTo(Math.hypot(re[sample][row], im[sample][row]), within(1e-5));
            }
            try (IcaSession session = backend.signals().ica(projection, coefficients, Signals.Workers.ONE)) {
                assertThat(session.objective(w)).containsExactly(objective, within(1e-5));
                assertThat(session.step(w)).containsExactly(step, within(1e-5)).isEqualTo(session.step(w));
            }
        }
    }

    private static void addSample(
            double[] w, double[] re, double[] im, double share, double[] step, double[] objective) {
        int size = re.length;
        for (int row = 0; row < size; row++) {
            double yRe = 0;
            double yIm = 0;
            for (int j = 0; j < size; j++) {
                yRe += w[row * size + j] * re[j];
                yIm += w[row * size + j] * im[j];
            }
            double g = 1 / (1 + yRe * yRe + yIm * yIm);
            objective[row] += share * Math.log(g);
            for (int j = 0; j < size; j++) {
                step[row * size + j] += share * (g * (yRe * re[j] + yIm * im[j]) - g * g * w[row * size + j]);
            }
        }
    }

    private static double[][] project(Projection projection, List<Matrix> x, int firstColumn, float[] offset) {
        int bins = x.getFirst().columns() / 2;
        double[][] y = new double[x.size() * bins][projection.components()];
        for (int sample = 0; sample < y.length; sample++) {
            Matrix window = x.get(sample / bins);
            int column = firstColumn + sample % bins;
            Arrays.setAll(
                    y[sample],
                    row -> offset[row]
                            + IntStream.range(0, window.rows())
                                    .mapToDouble(channel ->
                                            projection.filters().get(row, channel) * window.get(channel, column))
                                    .sum());
        }
        return y;
    }

    private static Matrix uniform(int rows, int columns, SplittableRandom random) {
        var matrix = new Matrix(rows, columns);
        for (int i = 0; i < rows * columns; i++) {
            matrix.set(i / columns, i % columns, random.nextFloat(-1, 1));
        }
        return matrix;
    }
}
