package org.neurolane.internal.engine.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

class NoiseCovarianceTest {
    private static final Primitives HOST = Resources.defaults().backend().host();
    private static final int TRIALS = 60;
    private static final int TIMES = 3;

    /** Correlated channels with offsets, whose units are 1, 2 or 4. */
    private static final class Noise implements Features {
        private final int channels;
        private final int kinds;
        private final float[] strip;

        Noise(int channels, int kinds) {
            this.kinds = kinds;
            this.channels = channels;
            strip = new float[TRIALS * channels * PANEL];
            var random = new SplittableRandom(channels);
            for (int i = 0; i < TRIALS * TIMES; i++) {
                double common = random.nextGaussian();
                for (int channel = 0; channel < channels; channel++) {
                    strip[offset(i / TIMES) + channel * PANEL + i % TIMES] =
                            (float) (channel % 5 + common + random.nextGaussian());
                }
            }
        }

        @Override
        public FeatureUnits units() {
            return new FeatureUnits(
                    new double[channels],
                    Each.doubles(channels, i -> 1 << (i % 3)),
                    Each.ints(channels, i -> i % kinds),
                    1);
        }

        @Override
        public int trials() {
            return TRIALS;
        }

        @Override
        public int features() {
            return channels;
        }

        @Override
        public int times() {
            return TIMES;
        }

        @Override
        public float[] strip(int index) {
            return strip;
        }
    }

    private static SimpleMatrix exact(Matrix matrix) {
        var rows = new double[matrix.rows()][];
        Arrays.setAll(rows, matrix::doubles);
        return new SimpleMatrix(rows);
    }

    /** Ledoit and Wolf's covariance of some rows, from its definition. */
    private static SimpleMatrix shrunk(SimpleMatrix x) {
        int n = x.getNumRows();
        SimpleMatrix residuals = x.minus(SimpleMatrix.filled(n, n, 1.0 / n).mult(x));
        SimpleMatrix sample = residuals.transpose().mult(residuals).divide(n);
        SimpleMatrix target = SimpleMatrix.identity(x.getNumCols()).scale(sample.trace() / x.getNumCols());
        double error = 0;
        for (int i = 0; i < n; i++) {
            SimpleMatrix row = residuals.getRow(i);
            error += Math.pow(row.transpose().mult(row).minus(sample).normF() / n, 2);
        }
        double share = Math.min(1, error / Math.pow(sample.minus(target).normF(), 2));
        return sample.scale(1 - share).plus(target.scale(share));
    }

    private static List<int[]> sets(int folds) {
        return Each.list(folds, fold -> Each.where(TRIALS, i -> i * folds / TRIALS != fold));
    }

    /** Blocks of many trials, of both sizes, and of one trial; more channels than trials. */
    @ParameterizedTest
    @CsvSource({"6, 2, 5", "20, 3, 6", "5, 2, 60", "70, 2, 3"})
    void eachFoldWhitensTheNoiseOfItsOwnTrials(int channels, int classes, int folds) {
        var noise = new Noise(channels, 1);
        double[] labels = Each.doubles(TRIALS, i -> i % classes);
        List<int[]> sets = sets(folds);
        List<Whitening> whitenings = NoiseCovariance.whitenings(HOST, noise, Each.index(TRIALS), labels, sets);
        SimpleMatrix units = SimpleMatrix.diag(noise.units().units());
        for (int fold = 0; fold < folds; fold++) {
            var covariance = new SimpleMatrix(channels, channels);
            for (int c = 0; c < classes; c++) {
                int own = c;
                for (Matrix x : noise.at(0, TIMES, Each.filter(sets.get(fold), i -> labels[i] == own))) {
                    covariance = covariance.plus(shrunk(exact(x).mult(units)).divide(classes * TIMES));
                }
            }
            SimpleMatrix root = units.invert().mult(exact(whitenings.get(fold).matrix()));
            SimpleMatrix white = root.mult(covariance).mult(root);
            assertThat(white.minus(SimpleMatrix.identity(channels)).elementMaxAbs())
                    .isLessThan(2e-5);
        }
    }

    /** Each fold then brings the sensor types to one scale in its own way. */
    @Test
    void foldsOfSeveralSensorTypesAreAsEachAlone() {
        var noise = new Noise(20, 2);
        double[] labels = Each.doubles(TRIALS, i -> i % 2);
        List<int[]> sets = sets(4);
        List<Whitening> together = NoiseCovariance.whitenings(HOST, noise, Each.index(TRIALS), labels, sets);
        for (int fold = 0; fold < sets.size(); fold++) {
            Whitening alone = NoiseCovariance.whitening(HOST, noise, sets.get(fold), Each.take(labels, sets.get(fold)));
            assertThat(together.get(fold).matrix().data())
                    .containsExactly(alone.matrix().data(), within(1e-5f));
        }
    }

    @Test
    void aHeldOutArtifactChangesNoBit() {
        var noise = new Noise(6, 1);
        double[] labels = Each.doubles(TRIALS, i -> i % 2);
        List<Whitening> clean = NoiseCovariance.whitenings(HOST, noise, Each.index(TRIALS), labels, sets(5));
        noise.strip[0] = 1e8f;
        List<Whitening> spoilt = NoiseCovariance.whitenings(HOST, noise, Each.index(TRIALS), labels, sets(5));
        assertThat(spoilt.get(0).matrix().data())
                .isEqualTo(clean.get(0).matrix().data());
        assertThat(spoilt.get(1).matrix().data())
                .isNotEqualTo(clean.get(1).matrix().data());
    }
}
