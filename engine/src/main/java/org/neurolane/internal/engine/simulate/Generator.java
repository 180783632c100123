package org.neurolane.internal.engine.simulate;

import java.util.List;
import java.util.SplittableRandom;
import org.neurolane.Channel;
import org.neurolane.internal.kernels.Matrix;

/** Makes the trials of one recording, in any order and from any thread. */
interface Generator {
    List<Channel> channels();

    double[] times();

    List<?> labels();

    /** Channels × times. */
    Matrix trial(int index, SplittableRandom random);
}
