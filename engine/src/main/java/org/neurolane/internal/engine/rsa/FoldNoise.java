package org.neurolane.internal.engine.rsa;

import java.util.List;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.preprocess.NoiseCovariance;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.kernels.Primitives;

/** Each fold's whitening, estimated from the training examples of all classes, and so once for all pairs. */
record FoldNoise(List<Whitening> folds) {
    static final FoldNoise NONE = new FoldNoise(List.of());

    /** For the labelling in which example i has the label of example {@code sources[i]}. */
    static FoldNoise of(Primitives host, Features features, Partition partition, int[] sources, int threads) {
        var folds = new Whitening[partition.count()];
        Parallel.forEach(threads, folds.length, fold -> {
            int[] train = partition.split(fold, sources).train();
            int[] rows = Each.take(partition.examples().rows(), train);
            folds[fold] = NoiseCovariance.whitening(
                    host, features, rows, Each.take(partition.targets().train(), Each.take(sources, train)));
        });
        return new FoldNoise(List.of(folds));
    }

    boolean whitens() {
        return !folds.isEmpty();
    }
}
