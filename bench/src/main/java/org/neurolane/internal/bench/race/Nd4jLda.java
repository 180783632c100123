package org.neurolane.internal.bench.race;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.openblas.global.openblas;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Generalization of Ledoit-Wolf LDA on ND4J's native backend, in single precision: a product and a Cholesky solve for
 * each fit, and one product for all test times.
 */
public final class Nd4jLda {
    /** Each fold's test trials as [times × trials, channels], laid out once. */
    private final Map<Integer, INDArray> tests = new ConcurrentHashMap<>();

    Nd4jLda() {
        useOneThread();
    }

    /** At these sizes, one problem on each core is faster than all cores on one problem. */
    public static void useOneThread() {
        Nd4j.getEnvironment().setMaxMasterThreads(1);
        Nd4j.getEnvironment().setMaxThreads(1);
        openblas.blas_set_num_threads(1);
    }

    Function<double[], double[][]> prepare(JavaPeer.Fold fold) {
        INDArray test = tests.computeIfAbsent(fold.test()[0], _ -> testTrials(fold));
        return y -> {
            float[] weights = weights(fold.trainingX(), y);
            for (int channel = 0; channel < weights.length; channel++) {
                weights[channel] /= (float) fold.scaling().deviations()[channel];
            }
            try (INDArray products = test.mmul(Nd4j.create(weights, new int[] {weights.length, 1}))) {
                var values = new float[(int) products.length()];
                pointer(products).get(values);
                var outputs = new double[fold.study().times()][fold.test().length];
                for (int i = 0; i < values.length; i++) {
                    outputs[i / fold.test().length][i % fold.test().length] = values[i];
                }
                return outputs;
            }
        };
    }

    private static INDArray testTrials(JavaPeer.Fold fold) {
        int channels = fold.study().workload().channels();
        int rows = fold.study().times() * fold.test().length;
        var values = new float[rows * channels];
        for (int row = 0; row < rows; row++) {
            float[][] trial = fold.study().trials().data()[fold.test()[row % fold.test().length]];
            for (int channel = 0; channel < channels; channel++) {
                values[row * channels + channel] = trial[channel][row / fold.test().length];
            }
        }
        return Nd4j.create(values, new int[] {rows, channels});
    }

    private static float[] weights(double[][] x, double[] y) {
        int channels = x[0].length;
        double[][] means = classMeans(x, y);
        var residuals = new float[x.length * channels];
        double fourthMoment = 0;
        for (int trial = 0; trial < x.length; trial++) {
            double length = 0;
            for (int channel = 0; channel < channels; channel++) {
                double residual = x[trial][channel] - means[(int) y[trial]][channel];
                residuals[trial * channels + channel] = (float) residual;
                length += residual * residual;
            }
            fourthMoment += length * length / x.length;
        }
        var covariance = new float[channels * channels];
        try (INDArray columns = Nd4j.create(residuals, new int[] {channels, x.length}, 'f');
                INDArray product = Nd4j.createUninitialized(DataType.FLOAT, new long[] {channels, channels}, 'f')) {
            pointer(Nd4j.gemm(columns, columns, product, false, true, 1.0 / x.length, 0))
                    .get(covariance);
        }
        shrink(covariance, channels, fourthMoment, x.length);
        var weights = new float[channels];
        for (int channel = 0; channel < channels; channel++) {
            weights[channel] = (float) (means[1][channel] - means[0][channel]);
        }
        // ND4J has no Cholesky solve of its own, so this calls the LAPACK that its backend loads.
        int status = openblas.LAPACKE_sposv(
                openblas.LAPACK_COL_MAJOR, (byte) 'L', channels, 1, covariance, channels, weights, channels);
        if (status != 0) {
            throw new IllegalStateException("sposv returned " + status);
        }
        return weights;
    }

    private static double[][] classMeans(double[][] x, double[] y) {
        double positive = Arrays.stream(y).sum();
        var means = new double[2][x[0].length];
        for (int trial = 0; trial < x.length; trial++) {
            double share = 1 / (y[trial] > 0 ? positive : x.length - positive);
            for (int channel = 0; channel < x[trial].length; channel++) {
                means[(int) y[trial]][channel] += share * x[trial][channel];
            }
        }
        return means;
    }

    /** Ledoit and Wolf (2004). */
    private static void shrink(float[] covariance, int channels, double fourthMoment, int trials) {
        double squares = 0;
        for (double value : covariance) {
            squares += value * value;
        }
        double level = IntStream.range(0, channels)
                .mapToDouble(i -> covariance[i * (channels + 1)])
                .average()
                .orElseThrow();
        double shrinkage = Math.min(1, (fourthMoment - squares) / trials / (squares - channels * level * level));
        for (int i = 0; i < covariance.length; i++) {
            covariance[i] *= (float) (1 - shrinkage);
        }
        for (int i = 0; i < channels; i++) {
            covariance[i * (channels + 1)] += (float) (shrinkage * level);
        }
    }

    /** For bulk copies: ND4J's own getters go element by element. */
    public static FloatPointer pointer(INDArray array) {
        return new FloatPointer(array.data().addressPointer());
    }
}
