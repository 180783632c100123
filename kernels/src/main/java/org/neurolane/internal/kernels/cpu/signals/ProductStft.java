package org.neurolane.internal.kernels.cpu.signals;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.signals.Stft;

/**
 * Multiplies windows by sines and cosines. For the hundred or so bins that are wanted, a product at full vector speed
 * costs about what an FFT would, and it takes any length.
 */
final class ProductStft implements Stft {
    private final Primitives primitives;
    private final Matrix basis;

    ProductStft(Primitives primitives, int length, int firstBin, int bins) {
        this.primitives = primitives;
        this.basis = new Matrix(length, 2 * bins);
        float[] cos = new float[length];
        float[] sin = new float[length];
        for (int turn = 0; turn < length; turn++) {
            cos[turn] = (float) (StrictMath.cos(2 * Math.PI * turn / length) / Math.sqrt(length));
            sin[turn] = (float) (StrictMath.sin(2 * Math.PI * turn / length) / Math.sqrt(length));
        }
        for (int time = 0; time < length; time++) {
            for (int bin = 0; bin < bins; bin++) {
                int turn = (int) ((long) time * (firstBin + bin) % length);
                basis.set(time, bin, cos[turn]);
                basis.set(time, bins + bin, -sin[turn]);
            }
        }
    }

    @Override
    public Matrix transform(double[] windows, int count) {
        int length = basis.rows();
        var centred = new Matrix(count, length);
        for (int window = 0; window < count; window++) {
            // A constant shows in bin 0 alone, so any level may be taken away.
            double level = windows[window * length + length / 2];
            for (int time = 0; time < length; time++) {
                centred.set(window, time, (float) (windows[window * length + time] - level));
            }
        }
        return primitives.multiply(centred, basis);
    }
}
