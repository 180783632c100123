package org.neurolane.internal.engine.models;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.times.Block;
import org.neurolane.internal.kernels.cpu.times.StripFits;

/** Linear models that lie side by side as the times of a strip do. They are taken apart only on demand. */
public final class StripModels implements Fitted {
    private final StripFits fits;
    private final Block block;
    private final int times;
    private @Nullable List<Predictor> predictors;

    StripModels(StripFits fits, Block block, int times) {
        this.fits = fits;
        this.block = block;
        this.times = times;
    }

    @Override
    public List<Predictor> predictors() {
        if (predictors == null) {
            predictors = Each.list(times, time -> new Linear(fits.get(time)));
        }
        return predictors;
    }

    @Override
    public Matrix decide(Primitives host, TimeBlock data, int[] examples) {
        return fits.decide(new Block(host, block.products(), block.scratch(), data.strip(), data.features()), examples);
    }

    /** As {@link StripFits#pattern}, for examples of the block that was fitted. */
    public float[] pattern(int[] examples) {
        return fits.pattern(block, examples);
    }
}
