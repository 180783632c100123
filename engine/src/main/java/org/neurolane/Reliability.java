package org.neurolane;

import java.util.Arrays;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.reliability.ReliabilityAnalysis;
import org.neurolane.internal.engine.reliability.ReliabilitySettings;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Resources;

/**
 * Split-half reliability: at each channel and time, how well the classes' means in one half of the trials correlate
 * with those in the other, with the Spearman-Brown correction. Immutable: each setting returns a new analysis.
 *
 * {@snippet :
 * float[][] byChannelAndTime = Reliability.ofSplits(10).run(epochs).score();
 * }
 */
public final class Reliability {
    private final ReliabilitySettings settings;
    private final Resources resources;

    private Reliability(ReliabilitySettings settings, Resources resources) {
        this.settings = settings;
        this.resources = resources;
    }

    private Reliability with(ReliabilitySettings changed) {
        return new Reliability(changed, resources);
    }

    /** Averages over this many random splits, with the seed 0. */
    public static Reliability ofSplits(int count) {
        ReliabilitySettings usual = ReliabilitySettings.DEFAULT;
        return new Reliability(
                new ReliabilitySettings(count, usual.draws(), usual.sizes(), usual.sizeTime(), 0, 0, 0),
                Resources.defaults());
    }

    /**
     * How the number of trials is varied. The default is 10 draws of up to 16 sizes, at the most reliable time.
     *
     * @param time in seconds; NaN for the most reliable one
     * @param sizes even numbers of trials per class; none for an even spread
     */
    public Reliability sizes(double time, int draws, int... sizes) {
        return with(new ReliabilitySettings(
                settings.splits(),
                draws,
                Arrays.stream(sizes).boxed().toList(),
                time,
                settings.window(),
                settings.step(),
                settings.seed()));
    }

    /** Averages over sliding windows, whose width and step are in seconds. */
    public Reliability windows(double width, double step) {
        return with(new ReliabilitySettings(
                settings.splits(),
                settings.draws(),
                settings.sizes(),
                settings.sizeTime(),
                width,
                step,
                settings.seed()));
    }

    public Reliability seed(long seed) {
        return with(new ReliabilitySettings(
                settings.splits(),
                settings.draws(),
                settings.sizes(),
                settings.sizeTime(),
                settings.window(),
                settings.step(),
                seed));
    }

    /** All cores by default. The result does not depend on it. */
    public Reliability threads(int count) {
        return new Reliability(settings, resources.withThreads(count));
    }

    public ReliabilityResult run(Epochs epochs) {
        return new ReliabilityResult(
                Result.inMemory(new ReliabilityAnalysis(Trials.from(epochs), settings, resources)::run));
    }
}
