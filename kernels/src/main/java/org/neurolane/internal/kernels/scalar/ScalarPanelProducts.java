package org.neurolane.internal.kernels.scalar;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import org.neurolane.internal.kernels.PanelProducts;
import org.neurolane.internal.kernels.Panels;

/** The products of panels in plain Java. */
public final class ScalarPanelProducts implements PanelProducts {
    @Override
    public void multiply(int rows, int columns, int depth, Panels s, float sign, Panels a, Panels b, Panels c) {
        float[] sums = new float[PANEL];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                System.arraycopy(s.data(), s.at(i, j), sums, 0, PANEL);
                for (int k = 0; k < depth; k++) {
                    add(sign, a.data(), a.at(i, k), b.data(), b.at(j, k), sums);
                }
                System.arraycopy(sums, 0, c.data(), c.at(i, j), PANEL);
            }
        }
    }

    private static void add(float sign, float[] a, int aAt, float[] b, int bAt, float[] sums) {
        for (int time = 0; time < PANEL; time++) {
            sums[time] += sign * a[aAt + time] * b[bAt + time];
        }
    }

    @Override
    public void squaredLength(float[] x, int xAt, float[] shift, float[] scale, int panels, float[] sums) {
        Arrays.fill(sums, 0);
        for (int i = 0; i < panels * PANEL; i++) {
            float scaled = (x[xAt + i] - shift[i]) * scale[i];
            sums[i % PANEL] += scaled * scaled;
        }
    }

    @Override
    public void step(Panels gram, int count, int i, int j, float labels, Dual dual) {
        float[] k = gram.data();
        float[] fitted = dual.fitted();
        float[] above = dual.above();
        float[] below = dual.below();
        for (int time = 0; time < PANEL; time++) {
            int up = i * PANEL + time;
            int down = j * PANEL + time;
            int upRow = gram.at(i, 0);
            int downRow = gram.at(j, 0);
            float curvature =
                    Math.abs(k[upRow + up] - k[downRow + up] + (k[downRow + down] - k[upRow + down])) + LEAST_CURVATURE;
            float best = (fitted[down] - fitted[up] + labels) * (dual.running()[time] / curvature);
            float length =
                    Math.max(Math.min(best, Math.min(above[up], below[down])), -Math.min(below[up], above[down]));
            above[up] -= length;
            below[up] += length;
            above[down] += length;
            below[down] -= length;
            dual.changes()[time] = Math.max(dual.changes()[time], Math.abs(length) * curvature);
            for (int at = time; at < count * PANEL; at += PANEL) {
                fitted[at] += (k[upRow + at] - k[downRow + at]) * length;
            }
        }
    }
}
