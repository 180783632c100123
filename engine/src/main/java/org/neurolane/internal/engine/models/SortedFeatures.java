package org.neurolane.internal.engine.models;

import java.util.Arrays;
import org.neurolane.internal.kernels.Matrix;

/**
 * A training set in which each feature has been sorted once, for all trees and lanes. Equal values keep the order of
 * their examples, so no two examples share a rank.
 *
 * @param x [examples, features]
 * @param order [feature][rank]: the example, from the smallest value up
 * @param ranks [feature][example]
 */
record SortedFeatures(Matrix x, int[][] order, int[][] ranks) {
    static SortedFeatures of(Matrix x) {
        var order = new int[x.columns()][x.rows()];
        var ranks = new int[x.columns()][x.rows()];
        long[] keys = new long[x.rows()];
        for (int feature = 0; feature < x.columns(); feature++) {
            for (int example = 0; example < keys.length; example++) {
                keys[example] = (long) sortable(x.get(example, feature)) << Integer.SIZE | example;
            }
            Arrays.sort(keys);
            for (int rank = 0; rank < keys.length; rank++) {
                order[feature][rank] = (int) keys[rank];
                ranks[feature][(int) keys[rank]] = rank;
            }
        }
        return new SortedFeatures(x, order, ranks);
    }

    /** An integer that orders as the value does. The bits of negative floats count the other way. */
    private static int sortable(float value) {
        int bits = Float.floatToRawIntBits(value);
        return bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
    }

    float value(int feature, int rank) {
        return x.get(order[feature][rank], feature);
    }
}
