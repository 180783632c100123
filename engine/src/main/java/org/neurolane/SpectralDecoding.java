package org.neurolane;

import java.util.List;
import org.neurolane.internal.engine.ica.Spans;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.spectral.SpectralAnalysis;
import org.neurolane.internal.engine.spectral.SpectralSettings;

/**
 * Decodes states from the spectra of independent components (Kauppi, Parkkonen, Hari and Hyvärinen 2013). Immutable:
 * each setting returns a new analysis.
 *
 * {@snippet :
 * SpectralResult result = SpectralDecoding.of(FourierIca.create().window(4)).run(firstSession, secondSession);
 * double accuracy = result.accuracy(SpectralMethod.SPECTRAL_LDA);
 * }
 */
public final class SpectralDecoding {
    private final SpectralSettings settings;
    private final Resources resources;

    private SpectralDecoding(SpectralSettings settings, Resources resources) {
        this.settings = settings;
        this.resources = resources;
    }

    /** Spectral LDA on the components of this analysis, whose windows, seed and threads it shares. */
    public static SpectralDecoding of(FourierIca ica) {
        SpectralSettings usual = SpectralSettings.DEFAULTS;
        return new SpectralDecoding(
                new SpectralSettings(ica.settings, usual.methods(), usual.folds(), usual.innerFolds()), ica.resources);
    }

    /** The classifiers to compare, on the same components and folds. */
    public SpectralDecoding methods(SpectralMethod... methods) {
        return with(List.of(methods), settings.folds(), settings.innerFolds());
    }

    /** The folds of blocks for {@link #run(Session)}; 5 by default. With as many as blocks, or more, each is a fold. */
    public SpectralDecoding folds(int count) {
        return with(settings.methods(), count, settings.innerFolds());
    }

    /** Makes each group a fold, such as each subject of {@link Session#join}. */
    public SpectralDecoding leaveOneGroupOut() {
        return folds(SpectralSettings.EACH_GROUP);
    }

    /** The folds of training blocks that choose the penalty; 5 by default. */
    public SpectralDecoding innerFolds(int count) {
        return with(settings.methods(), settings.folds(), count);
    }

    private SpectralDecoding with(List<SpectralMethod> methods, int folds, int innerFolds) {
        return new SpectralDecoding(new SpectralSettings(settings.ica(), methods, folds, innerFolds), resources);
    }

    /** Cross-validates within a session. */
    public SpectralResult run(Session session) {
        return run(new SpectralAnalysis(Spans.from(session), null, settings, resources));
    }

    /** Trains on one session and tests on another. */
    public SpectralResult run(Session training, Session test) {
        return run(new SpectralAnalysis(Spans.from(training), Spans.from(test), settings, resources));
    }

    private static SpectralResult run(SpectralAnalysis analysis) {
        return new SpectralResult(Result.inMemory(analysis::run));
    }
}
