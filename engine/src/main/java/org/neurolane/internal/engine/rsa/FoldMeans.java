package org.neurolane.internal.engine.rsa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * Each class's mean over one fold's training examples and over its test examples.
 *
 * @param tested whether the class has examples on both sides
 */
record FoldMeans(Matrix train, Matrix test, boolean[] tested) {
    /** Of every fold, from one pass over the examples, which have these classes. */
    static List<FoldMeans> of(Primitives host, Matrix x, Partition partition, int[] classes) {
        int count = partition.targets().classes();
        int stride = x.stride();
        var sums = new Matrix[partition.count()];
        Arrays.setAll(sums, _ -> new Matrix(count, x.columns()));
        var sizes = new int[sums.length][count];
        int[] totalSizes = new int[count];
        for (int example = 0; example < classes.length; example++) {
            int fold = partition.folds()[example];
            host.combine(1, x.data(), example * stride, 1, sums[fold].data(), classes[example] * stride, stride);
            sizes[fold][classes[example]]++;
            totalSizes[classes[example]]++;
        }
        var totals = new Matrix(count, x.columns());
        for (Matrix sum : sums) {
            host.combine(1, sum.data(), 0, 1, totals.data(), 0, totals.data().length);
        }
        List<FoldMeans> folds = new ArrayList<>();
        for (int fold = 0; fold < sums.length; fold++) {
            var means =
                    new FoldMeans(new Matrix(count, x.columns()), new Matrix(count, x.columns()), new boolean[count]);
            for (int c = 0, at = 0; c < count; c++, at += stride) {
                int others = totalSizes[c] - sizes[fold][c];
                means.tested[c] = sizes[fold][c] > 0 && others > 0;
                if (means.tested[c]) {
                    host.combine(1f / sizes[fold][c], sums[fold].data(), at, 0, means.test.data(), at, stride);
                    host.combine(1, totals.data(), at, 0, means.train.data(), at, stride);
                    host.combine(-1f / others, sums[fold].data(), at, 1f / others, means.train.data(), at, stride);
                }
            }
            folds.add(means);
        }
        return folds;
    }
}
