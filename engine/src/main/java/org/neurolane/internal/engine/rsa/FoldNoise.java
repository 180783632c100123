package org.neurolane.internal.engine.rsa;

import java.util.List;
import java.util.function.Function;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.preprocess.NoiseCovariance;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.kernels.Primitives;

/** Each fold's noise and its whitening, estimated from the training examples of all classes, and so once for all pairs. */
record FoldNoise(List<NoiseCovariance> covariances, List<Whitening> folds, List<WhitenedFeatures> whitened) {
    static final FoldNoise NONE = new FoldNoise(List.of(), List.of(), List.of());

    /** For the labelling in which example i has the label of example {@code sources[i]}. */
    static FoldNoise of(Primitives host, Features features, Partition partition, int[] sources, int threads) {
        var covariances = new NoiseCovariance[partition.count()];
        var folds = new Whitening[partition.count()];
        Parallel.forEach(threads, folds.length, fold -> {
            Sample training = Sample.of(partition, fold, sources);
            covariances[fold] = NoiseCovariance.of(host, features, training.rows, training.classes);
            folds[fold] = covariances[fold].whitening();
        });
        return new FoldNoise(
                List.of(covariances),
                List.of(folds),
                Each.list(folds.length, fold -> new WhitenedFeatures(host, features, folds[fold])));
    }

    /** What the folds' whitenings become under a shuffle of one pair's labels. The other classes' share stays. */
    Function<int[], List<Whitening>> shuffling(Features features, Partition pair) {
        List<NoiseCovariance> others = Each.list(pair.count(), fold -> {
            Sample observed = Sample.of(pair, fold, Each.index(pair.folds().length));
            return covariances.get(fold).minus(features, observed.rows, observed.classes);
        });
        return sources -> Each.list(pair.count(), fold -> {
            Sample shuffled = Sample.of(pair, fold, sources);
            return others.get(fold)
                    .plus(features, shuffled.rows, shuffled.classes)
                    .whitening();
        });
    }

    /** One fold's training examples, as their rows among the features and their classes. */
    private record Sample(int[] rows, double[] classes) {
        static Sample of(Partition partition, int fold, int[] sources) {
            int[] train = partition.split(fold, sources).train();
            return new Sample(
                    Each.take(partition.examples().rows(), train),
                    Each.take(partition.targets().train(), Each.take(sources, train)));
        }
    }

    boolean whitens() {
        return !folds.isEmpty();
    }
}
