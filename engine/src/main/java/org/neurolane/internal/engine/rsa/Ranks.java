package org.neurolane.internal.engine.rsa;

import java.util.Arrays;

/** Ranks, and the correlation that counts their agreements. */
final class Ranks {
    private Ranks() {}

    /** Ranks from 1, with ties averaged. NaN stays NaN. */
    static double[] of(double[] values) {
        // Adding 0 makes −0 the same as 0.
        double[] sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .map(value -> value + 0.0)
                .sorted()
                .toArray();
        double[] distinct = new double[sorted.length];
        double[] ranks = new double[sorted.length];
        int count = 0;
        for (int from = 0, to = 0; from < sorted.length; from = to) {
            while (to < sorted.length && sorted[to] == sorted[from]) {
                to++;
            }
            distinct[count] = sorted[from];
            ranks[count++] = (from + 1 + to) / 2.0;
        }
        int end = count;
        return Arrays.stream(values)
                .map(value -> Double.isNaN(value) ? value : ranks[Arrays.binarySearch(distinct, 0, end, value + 0.0)])
                .toArray();
    }

    /** Kendall's τa of two lists of ranks, in n log n steps: a Fenwick tree counts the y below each one seen so far. */
    static double tauA(double[] x, double[] y) {
        int n = x.length;
        // Twice an averaged rank is a whole number, so the items are sorted by x in linked buckets.
        int[] heads = new int[2 * n + 1];
        int[] next = new int[n + 1];
        for (int item = 1; item <= n; item++) {
            int bucket = (int) (2 * x[item - 1]);
            next[item] = heads[bucket];
            heads[bucket] = item;
        }
        int[] tree = new int[2 * n + 1];
        long balance = 0;
        int seen = 0;
        for (int head : heads) {
            for (int item = head; item != 0; item = next[item]) {
                int place = (int) (2 * y[item - 1]);
                balance += upTo(tree, place - 1) - (seen - upTo(tree, place));
            }
            for (int item = head; item != 0; item = next[item], seen++) {
                for (int i = (int) (2 * y[item - 1]); i < tree.length; i += i & -i) {
                    tree[i]++;
                }
            }
        }
        return balance / (n * (n - 1.0) / 2);
    }

    private static int upTo(int[] tree, int place) {
        int count = 0;
        for (int i = place; i > 0; i -= i & -i) {
            count += tree[i];
        }
        return count;
    }
}
