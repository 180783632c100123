package org.neurolane.internal.engine.decoding;

import java.util.List;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.models.Fold;
import org.neurolane.internal.engine.preprocess.NoiseCovariance;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.kernels.Primitives;

/** The noise normalisation of each fold, under one labelling. */
final class FoldWhitenings {
    private FoldWhitenings() {}

    /** @param rows [examples]: their rows among the features */
    static List<Whitening> of(Primitives host, Features features, int[] rows, List<Fold> folds) {
        return Each.map(
                folds,
                fold -> NoiseCovariance.whitening(
                        host,
                        features,
                        Each.take(rows, fold.rows()),
                        fold.labels().values()[0]));
    }
}
