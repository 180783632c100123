package org.neurolane;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.IcaSettings.*;

import java.util.stream.Stream;
import org.neurolane.internal.engine.ica.Spans;
import org.neurolane.internal.engine.result.SpectralScores;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.Folds;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.spectral.SpectralAssembly;
import org.neurolane.internal.engine.spectral.SpectralJob;
import org.neurolane.internal.engine.tiles.Job;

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
    private final Settings settings;
    private final Resources resources;

    private SpectralDecoding(Settings settings, Resources resources) {
        this.settings = settings;
        this.resources = resources;
    }

    /** Spectral LDA on the components of this analysis, whose windows, seed and threads it shares. */
    public static SpectralDecoding of(FourierIca ica) {
        return new SpectralDecoding(ica.settings.under(Analysis.SPECTRAL.settings()), ica.resources);
    }

    /** The classifiers to compare, on the same components and folds. */
    public SpectralDecoding methods(SpectralMethod... methods) {
        require(methods.length > 0, "--method is empty.", "Name at least one.");
        return with(METHOD, Stream.of(methods).distinct().toList());
    }

    /** The folds of blocks for {@link #run(Session)}; 5 by default. With as many as blocks, or more, each is a fold. */
    public SpectralDecoding folds(int count) {
        return with(BLOCK_FOLDS, Folds.of(count));
    }

    /** Makes each group a fold, such as each subject of {@link Session#join}. */
    public SpectralDecoding leaveOneGroupOut() {
        return with(BLOCK_FOLDS, Folds.GROUPS);
    }

    /** The folds of training blocks that choose the penalty; 5 by default. */
    public SpectralDecoding innerFolds(int count) {
        return with(INNER_FOLDS, Folds.of(count));
    }

    private <T> SpectralDecoding with(Setting<T> setting, T value) {
        return new SpectralDecoding(settings.with(setting, value), resources);
    }

    /** Cross-validates within a session. */
    public SpectralResult run(Session session) {
        return run(new SpectralJob(Spans.from(session), null, settings, resources));
    }

    /** Trains on one session and tests on another. */
    public SpectralResult run(Session training, Session test) {
        return run(new SpectralJob(Spans.from(training), Spans.from(test), settings, resources));
    }

    private SpectralResult run(Job job) {
        return new SpectralResult(new SpectralScores(new SpectralAssembly().runInMemory(job, resources)));
    }
}
