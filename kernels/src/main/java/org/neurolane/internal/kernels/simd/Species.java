package org.neurolane.internal.kernels.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector width. C2 emits vector instructions only for species that are constants. */
final class Species {
    /** The machine's preferred width up to one panel; {@code -Dneurolane.vectorBits} forces another, for tests. */
    static final int BITS =
            Integer.getInteger("neurolane.vectorBits", Math.min(512, FloatVector.SPECIES_PREFERRED.vectorBitSize()));

    static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, VectorShape.forBitSize(BITS));
    static final int WIDTH = FLOATS.length();

    private Species() {}
}
