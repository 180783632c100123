package org.neurolane.internal.engine.group;

/** Finds the value of a given rank from the top of a stream, in memory that grows with the rank alone. */
final class LargestValues {
    private final int rank;
    private final float[] values;
    private int size;

    LargestValues(int rank) {
        this.rank = rank;
        values = new float[3 * rank];
    }

    void clear() {
        size = 0;
    }

    /** Takes a value above {@code bar}, and returns the bar that later values must exceed to matter. */
    float add(float value, float bar) {
        values[size++] = value;
        return size == values.length ? last() : bar;
    }

    boolean hasEnough() {
        return size >= rank;
    }

    /** The value of the rank, by Hoare's selection, which also drops all that are smaller. */
    float last() {
        if (!hasEnough()) {
            return Float.NEGATIVE_INFINITY;
        }
        int target = rank - 1;
        for (int low = 0, high = size - 1; low < high; ) {
            float pivot = values[target];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] > pivot) {
                    i++;
                }
                while (values[j] < pivot) {
                    j--;
                }
                if (i <= j) {
                    float kept = values[i];
                    values[i++] = values[j];
                    values[j--] = kept;
                }
            }
            low = j < target ? i : low;
            high = target < i ? j : high;
        }
        size = rank;
        return values[target];
    }
}
