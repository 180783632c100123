package org.neurolane.internal.kernels.scalar;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.cpu.signals.Butterflies;

/** The passes as their definition has them: a small Fourier transform, and a twiddle for each of its outputs. */
public final class ScalarButterflies implements Butterflies {
    private static final int LANES = Matrix.PANEL;

    @Override
    public void forward(Pass pass, float[] rows, int from, int to) {
        run(pass, rows, from, to, false);
    }

    @Override
    public void inverse(Pass pass, float[] rows, int from, int to) {
        run(pass, rows, from, to, true);
    }

    private static void run(Pass pass, float[] rows, int from, int to, boolean inverse) {
        int radix = pass.radix();
        int step = pass.span() * ROW;
        float sign = inverse ? -1 : 1;
        float[] cos = new float[radix];
        float[] sin = new float[radix];
        for (int q = 0; q < radix; q++) {
            cos[q] = (float) Math.cos(2 * Math.PI * q / radix);
            sin[q] = -sign * (float) Math.sin(2 * Math.PI * q / radix);
        }
        float[] inputs = new float[radix * ROW];
        for (int block = from; block < to; block += radix * pass.span()) {
            for (int j = 0; j < pass.span(); j++) {
                int at = (block + j) * ROW;
                if (inverse) {
                    twiddle(pass, j, sign, rows, at);
                }
                for (int q = 0; q < radix; q++) {
                    System.arraycopy(rows, at + q * step, inputs, q * ROW, ROW);
                    System.arraycopy(inputs, 0, rows, at + q * step, ROW);
                }
                for (int q = 0; q < radix; q++) {
                    for (int p = 1; p < radix; p++) {
                        addTurned(inputs, p * ROW, cos[p * q % radix], sin[p * q % radix], rows, at + q * step);
                    }
                }
                if (!inverse) {
                    twiddle(pass, j, sign, rows, at);
                }
            }
        }
    }

    private static void addTurned(float[] inputs, int from, float cos, float sin, float[] rows, int at) {
        for (int lane = 0; lane < LANES; lane++) {
            float re = inputs[from + lane];
            float im = inputs[from + LANES + lane];
            rows[at + lane] += re * cos - im * sin;
            rows[at + LANES + lane] += re * sin + im * cos;
        }
    }

    private static void twiddle(Pass pass, int j, float sign, float[] rows, int first) {
        for (int q = 1; q < pass.radix(); q++) {
            int t = 2 * (j * (pass.radix() - 1) + q - 1);
            float cos = pass.twiddles()[t];
            float sin = sign * pass.twiddles()[t + 1];
            int at = first + q * pass.span() * ROW;
            for (int i = at; i < at + LANES; i++) {
                float re = rows[i];
                float im = rows[i + LANES];
                rows[i] = re * cos - im * sin;
                rows[i + LANES] = re * sin + im * cos;
            }
        }
    }

    @Override
    public void scale(float[] rows, float[] gains, float[] into, int from, int to) {
        for (int i = from * ROW; i < to * ROW; i++) {
            into[i] = rows[i] * gains[i / ROW];
        }
    }
}
