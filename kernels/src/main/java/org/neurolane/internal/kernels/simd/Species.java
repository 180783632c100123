package org.neurolane.internal.kernels.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.neurolane.internal.kernels.Jvm;

/** The vector width. C2 emits vector instructions only for species that are constants. */
final class Species {
    /** The machine's preferred width up to one panel; {@code -Dneurolane.vectorBits} forces another, for tests. */
    static final int BITS =
            Integer.getInteger("neurolane.vectorBits", Math.min(512, FloatVector.SPECIES_PREFERRED.vectorBitSize()));

    static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, VectorShape.forBitSize(BITS));
    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    static final int WIDTH = FLOATS.length();

    /**
     * Whether a product and a sum are one instruction. Each use writes both forms out, and C2 drops one: in a large
     * method it would not inline a helper, whose vectors would then land on the heap.
     */
    static final boolean FUSED = Jvm.HAS_FMA;

    static final VectorShuffle<Float> SWAP_8 = swap(8);
    static final VectorShuffle<Float> SWAP_4 = swap(4);
    static final VectorShuffle<Float> SWAP_2 = swap(2);
    static final VectorShuffle<Float> SWAP_1 = swap(1);

    private Species() {}

    private static VectorShuffle<Float> swap(int distance) {
        return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ distance) % WIDTH);
    }

    /** The sum of the lanes in a fixed order. {@code reduceLanes} changes its order once C2 compiles it. */
    static float sum(FloatVector vector) {
        FloatVector sum = WIDTH > 8 ? vector.add(vector.rearrange(SWAP_8)) : vector;
        sum = WIDTH > 4 ? sum.add(sum.rearrange(SWAP_4)) : sum;
        sum = sum.add(sum.rearrange(SWAP_2));
        return sum.add(sum.rearrange(SWAP_1)).lane(0);
    }
}
