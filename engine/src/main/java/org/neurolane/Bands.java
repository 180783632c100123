package org.neurolane;

import static org.neurolane.internal.engine.settings.BandSettings.*;

import org.neurolane.internal.engine.bands.BandsAssembly;
import org.neurolane.internal.engine.bands.BandsPlan;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.BandSettings;
import org.neurolane.internal.engine.settings.Bounds;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.tiles.Job;

/**
 * Frequency contribution (López-García et al. 2022): repeats a decoding with one band after another removed. All bands
 * share supertrials, folds and shuffles with the unfiltered run. Immutable: each setting returns a new analysis.
 *
 * {@snippet :
 * BandsResult result = Bands.of(Decoding.of(Models.lda())).band(2, 30).steps(14).linear().run(epochs);
 * float[][] change = result.difference(Metric.AUC).matrix();
 * }
 */
public final class Bands {
    private final Settings settings;
    private final Resources resources;

    private Bands(Settings settings, Resources resources) {
        this.settings = settings;
        this.resources = resources;
    }

    private <T> Bands with(Setting<T> setting, T value) {
        return new Bands(settings.with(setting, value), resources);
    }

    /** 32 stop bands of 2 Hz, spaced logarithmically from 0 to 40 Hz or the Nyquist frequency, with a Blackman taper. */
    public static Bands of(Decoding decoding) {
        return new Bands(decoding.settings().under(Analysis.BANDS.settings()), decoding.resources());
    }

    /** The range in hertz: the first band starts at {@code low}, and the last ends at {@code high}. */
    public Bands band(double low, double high) {
        return with(BAND, new Bounds(low, high));
    }

    /** The number of bands. */
    public Bands steps(int count) {
        return with(STEPS, count);
    }

    /** Spaces the centres evenly in frequency, not in its logarithm. */
    public Bands linear() {
        return with(SPACING, BandSettings.Spacing.LINEAR);
    }

    /** The distance in hertz between a band's cutoffs, which are at −6 dB. */
    public Bands width(double hertz) {
        return with(WIDTH, hertz);
    }

    /** An even order. By default the lowest whose transitions are half as wide as the band. */
    public Bands order(int order) {
        return with(ORDER, order);
    }

    public Bands taper(Taper taper) {
        return with(TAPER, taper);
    }

    /** Keeps each band alone, instead of removing it. */
    public Bands pass() {
        return with(MODE, BandSettings.Mode.PASS);
    }

    /** As {@link Decoding#run(Epochs)}. */
    public BandsResult run(Epochs epochs) {
        return run(TrainTestSets.of(Trials.from(epochs)));
    }

    /** As {@link Decoding#run(Epochs, Epochs)}. Both sets are filtered. */
    public BandsResult run(Epochs training, Epochs test) {
        return run(TrainTestSets.across(Trials.from(training), Trials.from(test), false));
    }

    private BandsResult run(TrainTestSets sets) {
        return new BandsResult(new BandsAssembly().runInMemory(job(sets, resources()), resources()));
    }

    /**
     * For Neurolane's own modules.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that members can be hidden.
    public Job job(TrainTestSets sets, Resources limits) {
        return BandsPlan.job(settings, sets, limits);
    }

    /**
     * For Neurolane's own modules.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that members can be hidden.
    public Resources resources() {
        return resources;
    }
}
