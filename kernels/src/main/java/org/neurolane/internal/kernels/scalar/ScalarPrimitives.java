package org.neurolane.internal.kernels.scalar;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.Sorting;

/** The primitives as plain loops. */
public final class ScalarPrimitives implements Primitives {
    private final BoxSteps boxSteps = new ScalarBoxSteps();
    private final Sorting sorting = new ScalarSorting();

    @Override
    public void multiply(
            int rows,
            int columns,
            int depth,
            float[] a,
            int aAt,
            int aStride,
            float[] b,
            int bAt,
            int bStride,
            float[] c,
            int cAt,
            int cStride,
            boolean add) {
        for (int row = 0; row < rows; row++) {
            int out = cAt + row * cStride;
            if (!add) {
                Arrays.fill(c, out, out + columns, 0);
            }
            for (int k = 0; k < depth; k++) {
                float factor = a[aAt + row * aStride + k];
                int in = bAt + k * bStride;
                for (int column = 0; column < columns; column++) {
                    c[out + column] += factor * b[in + column];
                }
            }
        }
    }

    @Override
    public void multiplyPanels(Matrix a, int firstRow, int rows, float[] b, int[] panels, Matrix c) {
        for (int j = 0; j < panels.length; j++) {
            multiply(
                    rows,
                    PANEL,
                    a.columns(),
                    a.data(),
                    firstRow * a.stride(),
                    a.stride(),
                    b,
                    panels[j],
                    PANEL,
                    c.data(),
                    j * PANEL,
                    c.stride(),
                    false);
        }
    }

    @Override
    public float dot(float[] a, int aAt, float[] b, int bAt, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += (double) a[aAt + i] * b[bAt + i];
        }
        return (float) sum;
    }

    @Override
    public void combine(float alpha, float[] x, int xAt, float beta, float[] y, int yAt, int length) {
        for (int i = 0; i < length; i++) {
            y[yAt + i] = alpha * x[xAt + i] + beta * y[yAt + i];
        }
    }

    @Override
    public void addProducts(float alpha, float[] x, int xAt, float[] y, int yAt, float[] z) {
        for (int i = 0; i < z.length; i++) {
            z[i] += alpha * x[xAt + i] * y[yAt + i];
        }
    }

    @Override
    public void standardise(float[] x, int xAt, float[] shift, float[] scale, float[] y, int yAt) {
        for (int i = 0; i < shift.length; i++) {
            y[yAt + i] = (x[xAt + i] - shift[i]) * scale[i];
        }
    }

    @Override
    public void addMoments(float[] x, int xAt, float[] shift, float[] sums, float[] squares) {
        for (int i = 0; i < shift.length; i++) {
            float deviation = x[xAt + i] - shift[i];
            sums[i] += deviation;
            squares[i] += deviation * deviation;
        }
    }

    @Override
    public void exp(float[] x, int at, int length) {
        for (int i = at; i < at + length; i++) {
            x[i] = (float) StrictMath.exp(Math.clamp(x[i], -87f, 87f));
        }
    }

    @Override
    public void countWins(float[] values, int at, int[] higher, int[] lower, float[] counts) {
        for (int cell = 0; cell < PANEL; cell++) {
            int halves = 0;
            for (int high : higher) {
                float value = values[at + high + cell];
                for (int low : lower) {
                    float other = values[at + low + cell];
                    halves += (value > other ? 1 : 0) + (value >= other ? 1 : 0);
                }
            }
            counts[cell] = halves / 2f;
        }
    }

    @Override
    public void rank(float[] values, int at, int[] panels, float[] ranks) {
        float[] counts = new float[PANEL];
        for (int i = 0; i < panels.length; i++) {
            countWins(values, at, new int[] {panels[i]}, panels, counts);
            System.arraycopy(counts, 0, ranks, i * PANEL, PANEL);
        }
    }

    @Override
    public void countAbove(float[] values, int at, int[] panels, float threshold, float[] counts) {
        for (int cell = 0; cell < PANEL; cell++) {
            int count = 0;
            for (int panel : panels) {
                count += values[at + panel + cell] > threshold ? 1 : 0;
            }
            counts[cell] = (float) count;
        }
    }

    @Override
    public BoxSteps boxSteps() {
        return boxSteps;
    }

    @Override
    public Sorting sorting() {
        return sorting;
    }
}
