package org.neurolane;

import static org.neurolane.internal.engine.settings.FeatureSettings.*;
import static org.neurolane.internal.engine.settings.ReliabilitySettings.*;
import static org.neurolane.internal.engine.settings.ValidationSettings.SEED;

import java.util.Arrays;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.reliability.ReliabilityAnalysis;
import org.neurolane.internal.engine.result.ReliabilityMaps;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.Settings;

/**
 * Split-half reliability: at each channel and time, how well the classes' means in one half of the trials correlate
 * with those in the other, with the Spearman-Brown correction. Immutable: each setting returns a new analysis.
 *
 * {@snippet :
 * float[][] byChannelAndTime = Reliability.ofSplits(10).run(epochs).score();
 * }
 */
public final class Reliability {
    private final Settings settings;
    private final Resources resources;

    private Reliability(Settings settings, Resources resources) {
        this.settings = settings;
        this.resources = resources;
    }

    private Reliability with(Settings changed) {
        return new Reliability(changed, resources);
    }

    /** Averages over this many random splits, with the seed 0. */
    public static Reliability ofSplits(int count) {
        return new Reliability(Analysis.RELIABILITY.defaults().with(SPLITS, count), Resources.defaults());
    }

    /**
     * How the number of trials is varied. The default is 10 draws of up to 16 sizes, at the most reliable time.
     *
     * @param time in seconds; NaN for the most reliable one
     * @param sizes even numbers of trials per class; none for an even spread
     */
    public Reliability sizes(double time, int draws, int... sizes) {
        Settings drawn = settings.with(SIZE_DRAWS, draws)
                .with(SIZES, Arrays.stream(sizes).boxed().toList());
        return with(Double.isNaN(time) ? drawn.without(SIZE_TIME) : drawn.with(SIZE_TIME, time));
    }

    /** Averages over sliding windows, whose width and step are in seconds. */
    public Reliability windows(double width, double step) {
        return with(settings.with(WINDOW, width).offer(STEP, step));
    }

    public Reliability seed(long seed) {
        return with(settings.with(SEED, seed));
    }

    /** All cores by default. The result does not depend on it. */
    public Reliability threads(int count) {
        return new Reliability(settings, resources.withThreads(count));
    }

    public ReliabilityResult run(Epochs epochs) {
        return new ReliabilityResult(
                new ReliabilityMaps(new ReliabilityAnalysis(Trials.from(epochs), settings, resources).runInMemory()));
    }
}
