package org.neurolane.internal.engine.rsa;

import java.util.Arrays;
import java.util.List;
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
            folds[fold] = NoiseCovariance.whitening(
                    host,
                    features,
                    Arrays.stream(train)
                            .map(example -> partition.examples().rows()[example])
                            .toArray(),
                    Arrays.stream(train)
                            .mapToDouble(example -> partition.targets().train()[sources[example]])
                            .toArray());
        });
        return new FoldNoise(List.of(folds));
    }

    boolean whitens() {
        return !folds.isEmpty();
    }
}
