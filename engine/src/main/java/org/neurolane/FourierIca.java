package org.neurolane;

import org.neurolane.internal.engine.ica.IcaAnalysis;
import org.neurolane.internal.engine.ica.IcaSettings;
import org.neurolane.internal.engine.ica.Spans;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Resources;

/**
 * Fourier-ICA (Hyvärinen, Ramkumar, Parkkonen and Hari 2010): independent components of short-time Fourier
 * coefficients, which brings out rhythmic sources. Immutable: each setting returns a new analysis.
 *
 * {@snippet :
 * IcaResult result = FourierIca.create().components(20).band(5, 30).run(session);
 * }
 */
public final class FourierIca {
    final IcaSettings settings;
    final Resources resources;

    private FourierIca(IcaSettings settings, Resources resources) {
        this.settings = settings;
        this.resources = resources;
    }

    /** As many components as the data's rank, from 5 to 30 Hz, in half-overlapping windows of 2 s; three starts. */
    public static FourierIca create() {
        return new FourierIca(IcaSettings.DEFAULTS, Resources.defaults());
    }

    /** Keeps at most this many principal components. */
    public FourierIca components(int count) {
        return with(settings.withComponents(count));
    }

    /** The frequencies to analyse, in hertz, both ends included. */
    public FourierIca band(double low, double high) {
        return with(settings.withBand(low, high));
    }

    /** The length of a window. By default 2 s, or that of the trials or blocks where they are shorter. */
    public FourierIca window(double seconds) {
        return with(settings.withWindows(seconds, settings.overlap()));
    }

    /** The share of a window that the next one repeats, from 0 to 0.95. */
    public FourierIca overlap(double share) {
        return with(settings.withWindows(settings.window(), share));
    }

    /** The number of random starts, of which the one with the highest objective is kept. */
    public FourierIca restarts(int count) {
        return with(settings.withRestarts(count));
    }

    /** The most iterations of one start; 1000 by default. */
    public FourierIca iterations(int limit) {
        return with(settings.withIterations(limit));
    }

    public FourierIca seed(long seed) {
        return with(settings.withSeed(seed));
    }

    /** All cores by default. The result does not depend on it. */
    public FourierIca threads(int count) {
        return new FourierIca(settings, resources.withThreads(count));
    }

    private FourierIca with(IcaSettings changed) {
        return new FourierIca(changed, resources);
    }

    /** Fits on all of the session's signal, labelled or not. */
    public IcaResult run(Session session) {
        return new IcaResult(Result.inMemory(new IcaAnalysis(Spans.from(session), settings, resources)::run));
    }

    public IcaResult run(Epochs epochs) {
        return run(Session.of(epochs));
    }
}
