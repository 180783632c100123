package org.neurolane.internal.kernels.scalar;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import org.neurolane.internal.kernels.Sorting;

final class ScalarSorting implements Sorting {
    @Override
    public boolean makeKeys(float[] values, int at, int[] panels, int[] labels, int[] keys) {
        for (int row = 0; row < panels.length; row++) {
            for (int cell = 0; cell < PANEL; cell++) {
                float value = values[at + panels[row] + cell];
                int size = value == 0 ? 0 : Float.floatToRawIntBits(Math.abs(value)) - LEAST;
                if (value != 0 && (size <= 0 || size >= RANGE)) {
                    return false;
                }
                keys[row * PANEL + cell] = ((value < 0 ? -size : size) << LABEL_BITS) + labels[row];
            }
        }
        return true;
    }

    @Override
    public void sortEights(int[] keys, int[] offsets) {
        for (int next = 0; next < offsets.length; next++) {
            for (int i = next; i % 8 > 0; i--) {
                for (int cell = 0; cell < PANEL; cell++) {
                    int a = keys[offsets[i - 1] + cell];
                    int b = keys[offsets[i] + cell];
                    keys[offsets[i - 1] + cell] = Math.min(a, b);
                    keys[offsets[i] + cell] = Math.max(a, b);
                }
            }
        }
    }

    @Override
    public void sumRanks(int[] keys, int rows, int bit, int[] sums) {
        for (int cell = 0; cell < PANEL; cell++) {
            sums[cell] = 0;
            for (int first = 0, end = 0; first < rows; first = end) {
                int value = keys[first * PANEL + cell] >> LABEL_BITS;
                int members = 0;
                for (; end < rows && keys[end * PANEL + cell] >> LABEL_BITS == value; end++) {
                    members += (keys[end * PANEL + cell] >> bit) & 1;
                }
                sums[cell] += members * (first + end - 1);
            }
        }
    }
}
