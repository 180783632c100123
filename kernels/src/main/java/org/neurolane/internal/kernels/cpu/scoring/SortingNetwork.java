package org.neurolane.internal.kernels.cpu.scoring;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Sorting;
import org.neurolane.internal.kernels.decoding.Truth;

/**
 * Ranks a fixed number of trials at 16 times by a bitonic network (Batcher 1968), in n log² n steps. Three of its stages
 * together sort groups of eight rows, which fit in registers. For one thread.
 */
final class SortingNetwork {
    private final Sorting sorting;
    private final int rows;
    private final int[] panels;
    private final int[] labels;
    /** [row][time], and a last row of the largest key, which stands for all that would fill a power of two. */
    private final int[] keys;

    private final int[] sums = new int[PANEL];
    /** [group][8]: where the rows are that are sorted together. */
    private int[] groups = new int[8];

    private int length;

    SortingNetwork(Sorting sorting, int rows) {
        this.sorting = sorting;
        this.rows = rows;
        panels = new int[rows];
        labels = new int[rows];
        keys = new int[(rows + 1) * PANEL];
        Arrays.fill(keys, Integer.MAX_VALUE);
        planSort(0, Math.max(8, 2 * Integer.highestOneBit(rows - 1)));
        groups = Arrays.copyOf(groups, length);
    }

    private void planSort(int first, int size) {
        int half = size / 2;
        if (size == 8) {
            planMerge(first, size, false);
            return;
        }
        planSort(first, half);
        if (first + half < rows) {
            planSort(first + half, half);
            planMerge(first, size, true);
        }
    }

    /** Sorts a bitonic run. Two ascending halves are one, if the second is read as in a mirror. */
    private void planMerge(int first, int size, boolean mirrored) {
        int stride = size / 8;
        for (int i = 0; i < stride && first + i + stride < rows; i++) {
            groups = length < groups.length ? groups : Arrays.copyOf(groups, 2 * length);
            for (int j = 0; j < 8; j++) {
                int row = first + j * stride + (mirrored && j >= 4 ? stride - 1 - i : i);
                groups[length++] = Math.min(row, rows) * PANEL;
            }
        }
        for (int at = first, part = Math.max(8, stride); size > 8 && at < first + size; at += part) {
            planMerge(at, part, false);
        }
    }

    /**
     * Sorts the panels of two classes, or returns false if their values are too large or small for keys. This is
     * labelling 0, and any other labelling of the same trials is 1.
     */
    boolean sort(float[] values, int at, int[] higher, int[] lower, @Nullable Truth other) {
        System.arraycopy(higher, 0, panels, 0, higher.length);
        System.arraycopy(lower, 0, panels, higher.length, lower.length);
        for (int row = 0; row < rows; row++) {
            int second = other == null ? 0 : (int) other.targets()[panels[row] / PANEL];
            labels[row] = 2 * second + (row < higher.length ? 1 : 0);
        }
        if (!sorting.makeKeys(values, at, panels, labels, keys)) {
            return false;
        }
        sorting.sortEights(keys, groups);
        return true;
    }

    /** How often the {@code members} of a labelling's higher class exceed the others, into a row of the wins. */
    void countWins(int labelling, int members, Matrix wins, int row) {
        sorting.sumRanks(keys, rows, labelling, sums);
        for (int cell = 0; cell < PANEL; cell++) {
            wins.set(row, cell, (sums[cell] - members * (members - 1)) / 2f);
        }
    }
}
