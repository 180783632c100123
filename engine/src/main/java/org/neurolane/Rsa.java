package org.neurolane;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import org.neurolane.internal.engine.rsa.ModelRdm;
import org.neurolane.internal.engine.rsa.RsaAssembly;
import org.neurolane.internal.engine.rsa.RsaPlan;
import org.neurolane.internal.engine.rsa.RsaSettings;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.engine.run.Resources;

/**
 * Measures how unlike every two classes are at every time, and compares that with models. Immutable: each setting
 * returns a new analysis. Settings that {@link Decoding} also has mean the same here.
 *
 * {@snippet :
 * RsaResult result = Rsa.of(Distance.CROSSNOBIS).compareWith("animacy", classes, animacy).run(epochs);
 * float[][] rdm = result.rdm(20);
 * float[] correlation = result.score("animacy");
 * }
 */
public final class Rsa {
    private final RsaSettings settings;
    private final List<ModelRdm> models;
    private final Resources resources;

    private Rsa(RsaSettings settings, List<ModelRdm> models, Resources resources) {
        this.settings = settings;
        this.models = models;
        this.resources = resources;
    }

    /** Five stratified folds, all cores and the seed 0. The classifier, where there is one, is LDA on z-scores. */
    public static Rsa of(Distance distance) {
        return new Rsa(RsaSettings.of(distance), List.of(), Resources.defaults());
    }

    private Rsa with(RsaSettings changed) {
        return new Rsa(changed, models, resources);
    }

    private Rsa with(UnaryOperator<Decoding> change) {
        return with(settings.with(
                change.apply(new Decoding(settings.decoding(), resources)).settings()));
    }

    /** The classifier of {@link Distance#ACCURACY} and {@link Distance#CONFUSION}. */
    public Rsa model(Model model) {
        DecodingSettings old = settings.decoding();
        return with(settings.with(new DecodingSettings(
                old.extraction(),
                old.sampling(),
                old.validation(),
                old.preprocessing(),
                model.settings(),
                old.tuning(),
                old.testing())));
    }

    /** The classifier's score: balanced accuracy (the default for pairs), accuracy or AUC. */
    public Rsa metric(Metric metric) {
        return with(decoding -> decoding.metrics(metric));
    }

    public Rsa confusionRule(ConfusionRule rule) {
        return with(settings.with(rule));
    }

    public Rsa folds(int count) {
        return with(decoding -> decoding.folds(count));
    }

    /** For the classifiers only. */
    public Rsa leaveOneOut() {
        return with(Decoding::leaveOneOut);
    }

    public Rsa leaveOneGroupOut() {
        return with(Decoding::leaveOneGroupOut);
    }

    public Rsa repeats(int count) {
        return with(decoding -> decoding.repeats(count));
    }

    /** Shuffles of the trials' labels, for the p-values of pairs or of the multi-class accuracy. */
    public Rsa permutations(int count) {
        return with(decoding -> decoding.permutations(count));
    }

    public Rsa seed(long seed) {
        return with(decoding -> decoding.seed(seed));
    }

    public Rsa balance(Balance balance) {
        return with(decoding -> decoding.balance(balance));
    }

    public Rsa supertrials(int size, Remainder remainder) {
        return with(decoding -> decoding.supertrials(size, remainder));
    }

    /** An infinite width takes the whole epoch. */
    public Rsa windows(double width, double step, FeatureKind features) {
        return with(decoding -> decoding.windows(width, step, features));
    }

    /** Distances between means are not scaled unless this asks for it. */
    public Rsa scale(Scaling... steps) {
        return with(decoding -> decoding.scale(steps));
    }

    /** For the classifiers only. */
    public Rsa pca(double components) {
        return with(decoding -> decoding.pca(components));
    }

    /** Whitens the channels by their covariance within all classes' training trials. Crossnobis always does. */
    public Rsa noiseNormalisation() {
        return with(Decoding::noiseNormalisation);
    }

    /** Crossnobis takes the channels as already whitened. */
    public Rsa unitNoise() {
        return with(settings.withUnitNoise());
    }

    /**
     * Adds a model RDM.
     *
     * @param classes the names of its rows and columns, in any order
     * @param dissimilarities symmetric; NaN leaves a pair out
     */
    public Rsa compareWith(String name, List<?> classes, double[][] dissimilarities) {
        var model = new ModelRdm(name, name, Labels.of(classes), dissimilarities);
        return new Rsa(
                settings, Stream.concat(models.stream(), Stream.of(model)).toList(), resources);
    }

    /** The default is Spearman's correlation. */
    public Rsa comparison(RdmComparison comparison) {
        return with(settings.with(comparison));
    }

    /** Relabellings of the classes, for the models' p-values. The default is the number of {@link #permutations}. */
    public Rsa modelPermutations(int count) {
        return with(settings.withModelPermutations(count));
    }

    /** The result does not depend on the number of threads. */
    public Rsa threads(int count) {
        return new Rsa(settings, models, resources.withThreads(count));
    }

    public RsaResult run(Epochs epochs) {
        Job job = job(Trials.from(epochs), resources);
        return new RsaResult(new RsaAssembly().runInMemory(job, resources));
    }

    /**
     * The work within these limits, for Neurolane's own modules.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods can be hidden.
    public Job job(Trials trials, Resources limits) {
        return new RsaPlan(settings, models, trials, limits).job();
    }

    /**
     * The limits, for Neurolane's own modules.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods can be hidden.
    public Resources resources() {
        return resources;
    }
}
