package org.neurolane.internal.engine.rsa;

import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.models.FitContext;

/** A way to give every pair of classes a cross-validated value. */
interface PairMeasure {
    /** It depends on the analysis alone, so that shards agree. */
    RdmTiling tiling();

    /** Fills in one tile's values. */
    void compute(RdmTiling.Tile tile, Features features, FoldNoise noise, FitContext context, float[] values);

    /** Rough floating-point operations for one pair, time and fold, through all of a tile's lanes. */
    double operations();

    /** Rough floats that one thread holds. */
    long workingFloats();
}
