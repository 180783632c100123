package org.neurolane.internal.engine.ica;

import static org.neurolane.internal.engine.data.Checks.require;

import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.result.Description;

/**
 * The settings of Fourier-ICA, named as their flags.
 *
 * @param components null for the data's rank
 * @param window seconds; null for {@link #USUAL_WINDOW}, or the length of the blocks where they are shorter
 */
public record IcaSettings(
        @Nullable Integer components,
        double low,
        double high,
        @Nullable Double window,
        double overlap,
        int restarts,
        int iterations,
        long seed) {
    public static final double USUAL_WINDOW = 2;
    public static final IcaSettings DEFAULTS = new IcaSettings(null, 5, 30, null, 0.5, 3, 1000, 0);

    public IcaSettings {
        require(components == null || components >= 1, "--components must be at least 1, not " + components + ".");
        require(low >= 0 && high > low, "--band must rise from 0 or more, not from " + low + " to " + high + ".");
        require(
                window == null || (window > 0 && Double.isFinite(window)),
                "--window must be a positive number of seconds, not " + window + ".");
        require(
                overlap >= 0 && overlap <= 0.95,
                "--overlap must be a share of the window from 0 to 0.95, not " + overlap + ".");
        require(restarts >= 1 && restarts <= 1000, "--restarts must be from 1 to 1000, not " + restarts + ".");
        require(iterations >= 1, "--iterations must be at least 1, not " + iterations + ".");
    }

    public IcaSettings withComponents(int count) {
        return new IcaSettings(count, low, high, window, overlap, restarts, iterations, seed);
    }

    public IcaSettings withBand(double from, double to) {
        return new IcaSettings(components, from, to, window, overlap, restarts, iterations, seed);
    }

    public IcaSettings withWindows(@Nullable Double seconds, double share) {
        return new IcaSettings(components, low, high, seconds, share, restarts, iterations, seed);
    }

    public IcaSettings withIterations(int limit) {
        return new IcaSettings(components, low, high, window, overlap, restarts, limit, seed);
    }

    public IcaSettings withSeed(long other) {
        return new IcaSettings(components, low, high, window, overlap, restarts, iterations, other);
    }

    public IcaSettings withRestarts(int count) {
        return new IcaSettings(components, low, high, window, overlap, count, iterations, seed);
    }

    public Description describe(Framing framing) {
        return new Description()
                .put("components", components)
                .put("band", new double[] {low, high})
                .put("window", framing.length() / framing.rate())
                .put("overlap", overlap)
                .put("restarts", restarts)
                .put("iterations", iterations)
                .put("seed", seed);
    }
}
