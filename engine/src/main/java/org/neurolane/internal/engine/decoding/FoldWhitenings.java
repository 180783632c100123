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

    /** For examples that have these rows among the features. An example has the same label in every fold. */
    static List<Whitening> of(Primitives host, Features features, int[] rows, List<Fold> folds) {
        double[] classes = new double[rows.length];
        for (Fold fold : folds) {
            for (int i = 0; i < fold.rows().length; i++) {
                classes[fold.rows()[i]] = fold.labels().values()[0][i];
            }
        }
        return NoiseCovariance.whitenings(host, features, rows, classes, Each.map(folds, Fold::rows));
    }
}
