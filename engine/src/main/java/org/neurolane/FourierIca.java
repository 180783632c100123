package org.neurolane;

import static org.neurolane.internal.engine.settings.IcaSettings.*;
import static org.neurolane.internal.engine.settings.ValidationSettings.SEED;

import org.neurolane.internal.engine.ica.IcaAnalysis;
import org.neurolane.internal.engine.ica.Spans;
import org.neurolane.internal.engine.result.IcaComponents;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.Bounds;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;

/**
 * Fourier-ICA (Hyvärinen, Ramkumar, Parkkonen and Hari 2010): independent components of short-time Fourier
 * coefficients, which brings out rhythmic sources. Immutable: each setting returns a new analysis.
 *
 * {@snippet :
 * IcaResult result = FourierIca.create().components(20).band(5, 30).run(session);
 * }
 */
public final class FourierIca {
    final Settings settings;
    final Resources resources;

    private FourierIca(Settings settings, Resources resources) {
        this.settings = settings;
        this.resources = resources;
    }

    /** As many components as the data's rank, from 5 to 30 Hz, in half-overlapping windows of 2 s; three starts. */
    public static FourierIca create() {
        return new FourierIca(Analysis.ICA.defaults(), Resources.defaults());
    }

    /** Keeps at most this many principal components. */
    public FourierIca components(int count) {
        return with(COMPONENTS, count);
    }

    /** The frequencies to analyse, in hertz, both ends included. */
    public FourierIca band(double low, double high) {
        return with(FOURIER_BAND, new Bounds(low, high));
    }

    /** The length of a window. By default 2 s, or that of the trials or blocks where they are shorter. */
    public FourierIca window(double seconds) {
        return with(FOURIER_WINDOW, seconds);
    }

    /** The share of a window that the next one repeats, from 0 to 0.95. */
    public FourierIca overlap(double share) {
        return with(OVERLAP, share);
    }

    /** The number of random starts, of which the one with the highest objective is kept. */
    public FourierIca restarts(int count) {
        return with(RESTARTS, count);
    }

    /** The most iterations of one start; 1000 by default. */
    public FourierIca iterations(int limit) {
        return with(ITERATIONS, limit);
    }

    public FourierIca seed(long seed) {
        return with(SEED, seed);
    }

    /** All cores by default. The result does not depend on it. */
    public FourierIca threads(int count) {
        return new FourierIca(settings, resources.withThreads(count));
    }

    private <T> FourierIca with(Setting<T> setting, T value) {
        return new FourierIca(settings.with(setting, value), resources);
    }

    /** Fits on all of the session's signal, labelled or not. */
    public IcaResult run(Session session) {
        return new IcaResult(
                new IcaComponents(new IcaAnalysis(Spans.from(session), settings, resources).runInMemory()));
    }

    public IcaResult run(Epochs epochs) {
        return run(Session.of(epochs));
    }
}
