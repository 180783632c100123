package org.neurolane.internal.engine.preprocess;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;

/** A fitted step. All are affine, so a linear model can take them into its weights and be tested without them. */
public sealed interface Mapping permits Affine, Projection, Whitening {
    /** Maps examples, one in each row. */
    Matrix apply(Primitives primitives, Matrix x);

    /** The models that give, before this step, the decisions that {@code fits} give after it. */
    Fits pullBack(Primitives primitives, Fits fits);
}
