package org.neurolane.internal.engine.models;

import org.neurolane.internal.engine.preprocess.Affine;
import org.neurolane.internal.kernels.Matrix;

/**
 * Preprocessed training examples. The features that the model's settings refer to are unit × (x + centre).
 *
 * @param x examples × features, centred and of unit size
 */
public record Training(Matrix x, double unit, float[] centre) {
    /** For the models that care where the origin is: undoes the centring. */
    Affine uncentring() {
        float[] shift = new float[centre.length];
        float[] ones = new float[centre.length];
        for (int feature = 0; feature < x.columns(); feature++) {
            shift[feature] = -centre[feature];
            ones[feature] = 1;
        }
        return new Affine(shift, ones);
    }
}
