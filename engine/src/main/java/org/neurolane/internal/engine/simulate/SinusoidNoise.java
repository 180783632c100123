package org.neurolane.internal.engine.simulate;

import java.util.SplittableRandom;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** Noise as a sum of sinusoids from 1 to 40 Hz with random phases, which for all channels is one matrix product. */
final class SinusoidNoise {
    private static final double HIGHEST = 40;

    private final Primitives host;
    /** Each frequency's cosine and sine over time. */
    private final Matrix waves;

    private double variance;

    /** The frequencies are {@code step} apart, stay below the Nyquist frequency, and have the amplitude 1 / f^exponent. */
    SinusoidNoise(double[] times, double rate, double step, double exponent, Primitives host) {
        this.host = host;
        int count = (int) ((Math.min(HIGHEST, rate / 2 - step) - 1) / step + 1e-6) + 1;
        waves = new Matrix(2 * count, times.length);
        for (int k = 0; k < count; k++) {
            double frequency = 1 + k * step;
            double amplitude = StrictMath.pow(frequency, -exponent);
            variance += amplitude * amplitude / 2;
            for (int time = 0; time < times.length; time++) {
                double angle = 2 * Math.PI * frequency * times[time];
                waves.set(2 * k, time, (float) (amplitude * StrictMath.cos(angle)));
                waves.set(2 * k + 1, time, (float) (amplitude * StrictMath.sin(angle)));
            }
        }
    }

    double deviation() {
        return Math.sqrt(variance);
    }

    /** Independent channels × times. */
    Matrix draw(int channels, SplittableRandom random) {
        var phases = new Matrix(channels, waves.rows());
        for (int channel = 0; channel < channels; channel++) {
            for (int wave = 0; wave < waves.rows(); wave += 2) {
                // The direction of a Gaussian pair is uniform, and costs no trigonometry.
                double x = random.nextGaussian();
                double y = random.nextGaussian();
                double length = Math.sqrt(x * x + y * y);
                phases.set(channel, wave, (float) (x / length));
                phases.set(channel, wave + 1, (float) (y / length));
            }
        }
        return host.multiply(phases, waves);
    }
}
