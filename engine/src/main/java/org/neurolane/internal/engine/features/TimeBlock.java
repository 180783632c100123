package org.neurolane.internal.engine.features;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.kernels.Matrix;

/** Some examples at up to 16 neighbouring times. Each of its two layouts is made when it is first asked for. For one thread. */
public final class TimeBlock {
    private final FeatureUnits units;
    private final int examples;
    private final int times;
    private final int allTimes;
    private final Supplier<Matrix[]> gather;
    private final Supplier<float[]> pack;
    private final @Nullable Subspace subspace;
    private final TimeBlock coordinates;
    private Matrix @Nullable [] matrices;
    private float @Nullable [] strip;

    /** The given rows of the features, at times that lie within one strip. */
    public TimeBlock(Features features, int firstTime, int times, int[] rows) {
        this(features, null, firstTime, times, rows);
    }

    /** The same, for models that are to be fitted in the features' subspace. */
    public TimeBlock(Features features, @Nullable Subspace subspace, int firstTime, int times, int[] rows) {
        this.subspace = subspace;
        coordinates = subspace == null ? this : new TimeBlock(subspace, firstTime, times, rows);
        units = features.units();
        examples = rows.length;
        this.times = times;
        allTimes = features.times();
        gather = () -> features.at(firstTime, times, rows);
        pack = () -> cut(features, firstTime, times, rows);
    }

    /** From [time], each examples × features. */
    public TimeBlock(Matrix[] matrices, FeatureUnits units, int allTimes) {
        this(units, matrices[0].rows(), matrices.length, allTimes, () -> matrices, () -> interleave(matrices));
    }

    /** From what makes its {@link #matrices} and its {@link #strip}, which must hold the same values. */
    public TimeBlock(
            FeatureUnits units,
            int examples,
            int times,
            int allTimes,
            Supplier<Matrix[]> gather,
            Supplier<float[]> pack) {
        subspace = null;
        coordinates = this;
        this.units = units;
        this.examples = examples;
        this.times = times;
        this.allTimes = allTimes;
        this.gather = gather;
        this.pack = pack;
    }

    private static float[] cut(Features features, int firstTime, int times, int[] rows) {
        float[] whole = features.strip(firstTime / PANEL);
        int length = features.offset(1);
        // A whole strip's rows are contiguous, and its times past the last are zero already.
        int run = firstTime % PANEL == 0 && times == Math.min(PANEL, features.times() - firstTime) ? length : times;
        if (run == length && rows.length == features.trials() && Arrays.equals(rows, Each.index(rows.length))) {
            return whole;
        }
        float[] cut = new float[rows.length * length];
        for (int example = 0; example < rows.length; example++) {
            int from = features.offset(rows[example]) + firstTime % PANEL;
            for (int at = 0; at < length; at += Math.max(run, PANEL)) {
                System.arraycopy(whole, from + at, cut, example * length + at, run);
            }
        }
        return cut;
    }

    private static float[] interleave(Matrix[] matrices) {
        int features = matrices[0].columns();
        float[] strip = new float[matrices[0].rows() * features * PANEL];
        for (int example = 0; example < matrices[0].rows(); example++) {
            for (int time = 0; time < matrices.length; time++) {
                for (int feature = 0; feature < features; feature++) {
                    strip[(example * features + feature) * PANEL + time] = matrices[time].get(example, feature);
                }
            }
        }
        return strip;
    }

    public @Nullable Subspace subspace() {
        return subspace;
    }

    /** The same examples in the subspace, if there is one. */
    public TimeBlock coordinates() {
        return coordinates;
    }

    public FeatureUnits units() {
        return units;
    }

    public int examples() {
        return examples;
    }

    public int features() {
        return units.units().length;
    }

    /** This depends on how the work was spread, so no route may be chosen by it. */
    public int times() {
        return times;
    }

    /** The times of the whole analysis. */
    public int allTimes() {
        return allTimes;
    }

    /** [time], each examples × features. */
    public Matrix[] matrices() {
        if (matrices == null) {
            matrices = gather.get();
        }
        return matrices;
    }

    /** [example][feature][16], with the first time in cell 0 and zeros past the last. It must not be changed. */
    public float[] strip() {
        if (strip == null) {
            strip = pack.get();
        }
        return strip;
    }

    /** One of the times, as an analysis of its own. */
    public TimeBlock only(int time) {
        return new TimeBlock(new Matrix[] {matrices()[time]}, units, 1);
    }
}
