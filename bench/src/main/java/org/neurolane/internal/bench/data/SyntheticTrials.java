package org.neurolane.internal.bench.data;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.provider.Backends;

/**
 * Noise that is correlated over channels and time, as EEG is, with an effect in the second half of the epoch.
 *
 * @param data [trials][channels][times]
 * @param labels each trial's class from 0, or its target
 */
public record SyntheticTrials(float[][][] data, double[] labels) {
    /** The share of a source that lasts from one sample to the next. */
    private static final double MEMORY = 0.8;

    /** The Mahalanobis distance between two classes, which allows an AUC of about 0.85. */
    private static final double EFFECT = 1.5;

    /** With 0 classes, the labels are a normal target for regression. */
    public static SyntheticTrials of(int trials, int channels, int times, int classes) {
        var random = new SplittableRandom(0);
        Matrix mixing = mixing(channels, random);
        double[][] patterns = new double[Math.max(1, classes)][channels];
        for (double[] pattern : patterns) {
            Arrays.setAll(pattern, _ -> random.nextGaussian(0, EFFECT / Math.sqrt(2.0 * channels)));
        }
        var data = new float[trials][channels][];
        var labels = new double[trials];
        for (int trial = 0; trial < trials; trial++) {
            labels[trial] = classes == 0 ? random.nextGaussian() : trial % classes;
            Matrix sources = classes == 0
                    ? sources(patterns[0], labels[trial], times, random)
                    : sources(patterns[trial % classes], 1, times, random);
            Matrix sensors = Backends.cpu().host().multiply(mixing, sources);
            Arrays.setAll(data[trial], channel -> Arrays.copyOf(sensors.row(channel), times));
        }
        return new SyntheticTrials(data, labels);
    }

    /** Orthogonal topographies whose amplitudes fall as a power of their rank. */
    private static Matrix mixing(int channels, SplittableRandom random) {
        var gaussian = new DMatrixRMaj(channels, channels);
        Arrays.setAll(gaussian.data, _ -> random.nextGaussian());
        var qr = DecompositionFactory_DDRM.qr(channels, channels);
        qr.decompose(gaussian);
        DMatrixRMaj rotation = qr.getQ(null, false);
        var mixing = new Matrix(channels, channels);
        for (int channel = 0; channel < channels; channel++) {
            for (int source = 0; source < channels; source++) {
                mixing.set(channel, source, (float) (rotation.get(channel, source) * Math.pow(source + 1, -0.7)));
            }
        }
        return mixing;
    }

    private static Matrix sources(double[] pattern, double size, int times, SplittableRandom random) {
        var sources = new Matrix(pattern.length, times);
        for (int source = 0; source < pattern.length; source++) {
            double noise = random.nextGaussian();
            for (int time = 0; time < times; time++) {
                noise = MEMORY * noise + Math.sqrt(1 - MEMORY * MEMORY) * random.nextGaussian();
                sources.set(source, time, (float) (noise + (time >= times / 2 ? size * pattern[source] : 0)));
            }
        }
        return sources;
    }

    /** [trials][channels] at one time. */
    public double[][] at(int time) {
        var features = new double[data.length][data[0].length];
        for (int trial = 0; trial < data.length; trial++) {
            for (int channel = 0; channel < data[trial].length; channel++) {
                features[trial][channel] = data[trial][channel][time];
            }
        }
        return features;
    }
}
