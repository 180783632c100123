package org.neurolane.internal.engine.models;

import java.util.Arrays;
import java.util.Optional;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.pairs.PairwiseLda;
import org.neurolane.internal.kernels.decoding.Fits;

/**
 * An estimator whose models of all pairs of classes can be fitted together, from each class's moments.
 *
 * @param shrinkage NaN for Ledoit and Wolf's
 */
public record SharedPairs(boolean zScores, double shrinkage) {
    /** Sixteen larger scatters leave the second-level cache. */
    private static final int CACHED_FEATURES = 96;

    /** The estimator's shared form, if it has one: LDA without class weights or PCA. */
    public static Optional<SharedPairs> of(Estimator estimator, boolean oneSensorType) {
        if (estimator instanceof Pipeline(Scaling scaling, double pca, Lda lda)
                && pca == 0
                && (scaling == Scaling.TRAIN || (scaling == Scaling.NONE && oneSensorType))
                && !lda.diagonal()
                && lda.shrinkage() != 0
                && !lda.weights().balanced()) {
            return Optional.of(new SharedPairs(scaling == Scaling.TRAIN, lda.shrinkage()));
        }
        return Optional.empty();
    }

    /** Whether this beats fitting each pair at 16 times side by side, where most of a vector would be idle. */
    public static boolean pays(int times, int features) {
        return times < (features > CACHED_FEATURES ? Matrix.PANEL : AlongTimes.FEWEST_TIMES);
    }

    /** The same behind a noise normalisation. The models take stored features. */
    public Fits fit(Primitives host, Matrix x, Whitening whitening, int[][] members) {
        return whitening.pullBack(host, fit(host, whitening.apply(host, x), whitening.units(), members));
    }

    /** As {@link PairwiseLda#fit}: a pair that is marked as unconverged is left to the estimator itself. */
    public Fits fit(Primitives host, Matrix x, FeatureUnits units, int[][] members) {
        double largest = Arrays.stream(units.units()).max().orElseThrow();
        float[] gains = Each.floats(zScores ? 0 : x.columns(), feature -> (units.units()[feature] / largest));
        return new PairwiseLda(host, x, members).fit(gains, shrinkage);
    }
}
