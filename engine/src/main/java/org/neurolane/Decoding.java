package org.neurolane;

import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.decoding.DecodingAssembly;
import org.neurolane.internal.engine.decoding.DecodingPlan;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import org.neurolane.internal.engine.decoding.Testing;
import org.neurolane.internal.engine.design.Folds;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.features.BandPower;
import org.neurolane.internal.engine.features.Enveloping;
import org.neurolane.internal.engine.features.Smoothing;
import org.neurolane.internal.engine.features.Transform;
import org.neurolane.internal.engine.models.Tuning;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.saved.SavedModel;
import org.neurolane.internal.engine.saved.Trainer;

/**
 * Trains a model at every time and tests it on held-out trials. Immutable: each setting returns a new analysis.
 *
 * {@snippet :
 * DecodingResult result = Decoding.of(Models.svm()).folds(5).generalize().permutations(1000).run(epochs);
 * float[][] auc = result.score(Metric.AUC).matrix();
 * }
 */
public final class Decoding {
    private final DecodingSettings settings;
    private final Resources resources;

    Decoding(DecodingSettings settings, Resources resources) {
        this.settings = settings;
        this.resources = resources;
    }

    /** Five stratified folds, z-scoring on the training trials, all cores, and the seed 0. */
    public static Decoding of(Model model) {
        return new Decoding(DecodingSettings.of(model.settings()), Resources.defaults());
    }

    private Decoding with(DecodingSettings changed) {
        return new Decoding(changed, resources);
    }

    private Decoding with(Transform transform) {
        return with(settings.with(settings.extraction().withTransform(transform)));
    }

    /** Stratified folds; for regression, random ones. */
    public Decoding folds(int count) {
        return with(settings.with(settings.validation().withFolds(Folds.of(count))));
    }

    public Decoding leaveOneOut() {
        return with(settings.with(settings.validation().withFolds(Folds.LEAVE_ONE_OUT)));
    }

    /** One fold for each of the epochs' groups. */
    public Decoding leaveOneGroupOut() {
        return with(settings.with(settings.validation().withFolds(Folds.GROUPS)));
    }

    /** Draws the folds, and any supertrials and balancing, this many times and averages the scores. */
    public Decoding repeats(int count) {
        return with(settings.with(settings.validation().withRepeats(count)));
    }

    /** Repeats the analysis with shuffled labels, which gives null maps and p-values. */
    public Decoding permutations(int count) {
        return with(settings.with(settings.validation().withPermutations(count)));
    }

    public Decoding seed(long seed) {
        return with(settings.with(settings.validation().withSeed(seed)));
    }

    /** With test epochs, also trains on those and tests on the others, and averages the two directions. */
    public Decoding bothWays() {
        return with(settings.with(settings.validation().withBothWays()));
    }

    /** Tests each training time at every time. */
    public Decoding generalize() {
        return with(settings.with(new Testing(settings.testing().metrics(), true)));
    }

    /** The default is AUC and accuracy, or Fisher's z for regression. A search maximises the first. */
    public Decoding metrics(Metric... metrics) {
        return with(
                settings.with(new Testing(List.of(metrics), settings.testing().generalize())));
    }

    public Decoding balance(Balance balance) {
        return with(settings.with(settings.sampling().withBalance(balance)));
    }

    /** Averages random sets of trials of one class and group. */
    public Decoding supertrials(int size, Remainder remainder) {
        return with(settings.with(settings.sampling().withSupertrials(size, false, remainder)));
    }

    /** Averages consecutive trials of one class and group. */
    public Decoding consecutiveSupertrials(int size, Remainder remainder) {
        return with(settings.with(settings.sampling().withSupertrials(size, true, remainder)));
    }

    /** Averages all trials of each class and group, and leaves one group out. */
    public Decoding blockAverages() {
        return with(settings.with(settings.sampling().withBlockAverages()));
    }

    /**
     * Decodes the power in frequency bands, in decibels. A window averages the power first; one of infinite width takes the whole epoch.
     *
     * @param edges in hertz: the lower and upper edge of one band after another
     */
    public Decoding bandPower(double... edges) {
        if (edges.length % 2 != 0) {
            throw new BadInputException("Each band needs two edges, but " + edges.length + " were given.");
        }
        return with(new BandPower(
                IntStream.range(0, edges.length / 2)
                        .mapToObj(band -> new BandPower.Band(edges[2 * band], edges[2 * band + 1]))
                        .toList(),
                true));
    }

    /** Decodes each channel's upper envelope. The length is in seconds; 0 stands for five samples. */
    public Decoding envelope(Envelope kind, double length) {
        return with(new Enveloping(kind, length, false));
    }

    /** As {@link #envelope}, for the lower one. */
    public Decoding lowerEnvelope(Envelope kind, double length) {
        return with(new Enveloping(kind, length, true));
    }

    /** A moving mean over this many seconds, after any band power or envelope. */
    public Decoding smooth(double width) {
        return with(new Smoothing(width, false));
    }

    /** As {@link #smooth}, with a Gaussian whose standard deviation is a fifth of the width. */
    public Decoding smoothGaussian(double width) {
        return with(new Smoothing(width, true));
    }

    /** Sliding windows. Their width and step are in seconds, and are rounded down to samples. */
    public Decoding windows(double width, double step, FeatureKind features) {
        return with(settings.with(settings.extraction().withWindows(width, step, features)));
    }

    /** One analysis for each sensor and its nearest neighbours. */
    public Decoding searchlight() {
        return searchlight(0);
    }

    /** One analysis for each sensor and those within this many metres. */
    public Decoding searchlight(double radius) {
        return with(settings.with(settings.extraction().withSearchlight(radius)));
    }

    /** At most one fitted scaling, after any that see a single trial. */
    public Decoding scale(Scaling... steps) {
        return with(settings.with(settings.preprocessing().withScaling(List.of(steps))));
    }

    /** Keeps this many principal components or, below 1, this share of the variance. */
    public Decoding pca(double components) {
        return with(settings.with(settings.preprocessing().withPca(components)));
    }

    /** Whitens the channels by their covariance within classes. It reads the labels, so each permutation pays. */
    public Decoding noiseNormalisation() {
        return with(settings.with(settings.preprocessing().withNoiseNormalisation()));
    }

    /** Searches a model's values by this many nested folds. The default is 5. */
    public Decoding nestedSearch(int folds) {
        return with(settings.with(new Tuning(folds, true)));
    }

    /** Searches a model's values on one development fold, out of this many. */
    public Decoding developmentSearch(int folds) {
        return with(settings.with(new Tuning(folds, false)));
    }

    /** The result does not depend on the number of threads. */
    public Decoding threads(int count) {
        return new Decoding(settings, resources.withThreads(count));
    }

    /** Cross-validates within one set of trials. The result, null maps included, is held in memory. */
    public DecodingResult run(Epochs epochs) {
        return run(TrainTestSets.of(Trials.from(epochs)));
    }

    /**
     * Trains on one set of trials and tests on another. Classes are matched by name, or in order if the names differ.
     * There are no folds unless they were asked for or the sets share trials.
     */
    public DecodingResult run(Epochs training, Epochs test) {
        return run(TrainTestSets.across(Trials.from(training), Trials.from(test), false));
    }

    /** Fits the model of every time to all trials, for use on others. Folds, repeats and permutations do not apply. */
    public TrainedModel train(Epochs epochs) {
        Result trained = Result.inMemory(new Trainer(settings, Trials.from(epochs), resources)::train);
        return new TrainedModel(new SavedModel(trained), resources);
    }

    private DecodingResult run(TrainTestSets sets) {
        return new DecodingResult(new DecodingAssembly()
                .runInMemory(DecodingPlan.of(settings, sets, resources).job(), resources));
    }

    /**
     * Not part of the API.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods can be hidden.
    public DecodingSettings settings() {
        return settings;
    }

    /**
     * Not part of the API.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods can be hidden.
    public Resources resources() {
        return resources;
    }
}
