package org.neurolane;

import org.neurolane.internal.engine.bands.BandsAssembly;
import org.neurolane.internal.engine.bands.BandsPlan;
import org.neurolane.internal.engine.bands.Sweep;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.engine.run.Resources;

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
    private final Decoding decoding;
    private final Sweep sweep;

    private Bands(Decoding decoding, Sweep sweep) {
        this.decoding = decoding;
        this.sweep = sweep;
    }

    /** 32 stop bands of 2 Hz, spaced logarithmically from 0 to 40 Hz or the Nyquist frequency, with a Blackman taper. */
    public static Bands of(Decoding decoding) {
        return new Bands(decoding, Sweep.DEFAULT);
    }

    /** The range in hertz: the first band starts at {@code low}, and the last ends at {@code high}. */
    public Bands band(double low, double high) {
        return new Bands(decoding, sweep.withRange(low, high));
    }

    /** The number of bands. */
    public Bands steps(int count) {
        return new Bands(decoding, sweep.withBands(count, sweep.spacing(), sweep.width()));
    }

    /** Spaces the centres evenly in frequency, not in its logarithm. */
    public Bands linear() {
        return new Bands(decoding, sweep.withBands(sweep.steps(), Sweep.Spacing.LINEAR, sweep.width()));
    }

    /** The distance in hertz between a band's cutoffs, which are at −6 dB. */
    public Bands width(double hertz) {
        return new Bands(decoding, sweep.withBands(sweep.steps(), sweep.spacing(), hertz));
    }

    /** An even order. By default the lowest whose transitions are half as wide as the band. */
    public Bands order(int order) {
        return new Bands(decoding, sweep.withFilter(order, sweep.taper(), sweep.mode()));
    }

    public Bands taper(Taper taper) {
        return new Bands(decoding, sweep.withFilter(sweep.order(), taper, sweep.mode()));
    }

    /** Keeps each band alone, instead of removing it. */
    public Bands pass() {
        return new Bands(decoding, sweep.withFilter(sweep.order(), sweep.taper(), Sweep.Mode.PASS));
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
     * The work within these limits, for Neurolane's own modules.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods can be hidden.
    public Job job(TrainTestSets sets, Resources limits) {
        return BandsPlan.job(sweep, decoding.settings(), sets, limits);
    }

    /**
     * The limits, for Neurolane's own modules.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods can be hidden.
    public Resources resources() {
        return decoding.resources();
    }
}
