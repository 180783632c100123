package org.neurolane.internal.kernels.scalar;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.cpu.signals.Contrast;

public final class ScalarContrast implements Contrast {
    @Override
    public void weigh(float[] values, int at, int count, float[] sums, int sumsAt) {
        for (int i = 0; i < count; i++) {
            float re = values[at + i];
            float im = values[at + count + i];
            float g = 1 / (1 + re * re + im * im);
            values[at + i] = re * g;
            values[at + count + i] = im * g;
            sums[sumsAt + i % Matrix.PANEL] += g * g;
        }
    }
}
