package org.neurolane.internal.engine.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.design.Design;
import org.neurolane.internal.engine.design.DesignArrays;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.design.Sampling;
import org.neurolane.internal.engine.design.Targets;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.features.Extraction;
import org.neurolane.internal.engine.features.FeatureLayout;
import org.neurolane.internal.engine.features.Screening;
import org.neurolane.internal.engine.features.StoredFeatures;
import org.neurolane.internal.engine.features.Windows;
import org.neurolane.internal.engine.models.Estimator;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.stats.Lattice;
import org.neurolane.internal.kernels.decoding.Scoring;

/** Checks a decoding's settings against its trials, before any work starts, and sets up its job. */
public final class DecodingPlan {
    private final DecodingSettings settings;
    private final Resources resources;
    private final TrainTestSets sets;
    private final Trials trials;
    private final Targets targets;
    private final Design design;
    private final FeatureLayout layout;
    private final List<int[]> channelSets;
    private final List<String> classes;
    private final Estimator estimator;

    private DecodingPlan(DecodingSettings asked, TrainTestSets sets, Resources resources) {
        this.resources = resources;
        this.sets = sets;
        if (asked.validation().bothWays() && !sets.crossed()) {
            throw new BadInputException("--both-ways is for cross-classification. Add --test or --test-classes.");
        }
        boolean regression = asked.model().kind().isRegression();

        targets = Targets.of(sets, regression);
        classes = regression ? List.of() : sets.classes();
        estimator = asked.estimator(classes);
        design = Design.of(targets, asked.sampling(), asked.validation());
        settings = asked.with(design.validation());
        Extraction extraction = settings.extraction();
        if (!extraction.transforms().isEmpty()) {
            // A transform would smear a NaN, and so hide where it was.
            Screening.requireFinite(sets.trials());
        }
        trials = extraction.transform(sets.trials(), resources);
        layout = new FeatureLayout(
                trials.channels(),
                Windows.of(extraction, trials),
                settings.preprocessing().scaling());
        channelSets = extraction.channelSets(trials.channels());
        requireSense(
                settings,
                estimator,
                layout,
                trials.trialCount(),
                design.partition(0).folds().length);
    }

    public static DecodingPlan of(DecodingSettings settings, TrainTestSets sets, Resources resources) {
        return new DecodingPlan(settings, sets, resources);
    }

    /** The settings, with the folds and the number of permutations that will be used. */
    public DecodingSettings settings() {
        return settings;
    }

    /** The trials after the settings' transforms. */
    public Trials trials() {
        return trials;
    }

    public Design design() {
        return design;
    }

    public FeatureLayout layout() {
        return layout;
    }

    /** Refuses steps and models that do not fit the features, or the numbers of trials and examples. */
    public static void requireSense(
            DecodingSettings settings, Estimator estimator, FeatureLayout layout, int trials, int examples) {
        if (settings.model().kind().isRegression() && settings.preprocessing().noiseNormalisation()) {
            throw new BadInputException("--noise-normalisation needs classes. Leave it out of a regression.");
        }
        StoredFeatures.requireFits(trials, layout.features());
        if (settings.preprocessing().pca() > layout.features()) {
            throw new BadInputException(
                    "--pca asks for " + Labels.of(settings.preprocessing().pca()) + " components of "
                            + Text.count(layout.features(), "feature") + ". Ask for fewer.");
        }
        if (!estimator.learner().isLinear() && examples > 20_000) {
            throw new BadInputException(Text.format(
                    "A nonlinear model takes at most 20,000 trials, not %,d. Use --supertrials or a linear model.",
                    examples));
        }
    }

    /** The job of {@code decode}. */
    public Job job() {
        Partition partition = design.partition(0);
        Scoring scoring = scoring();
        DetailLayout details = !channelSets.isEmpty()
                ? null
                : new DetailLayout(
                        scoring.measures().size(),
                        partition.count(),
                        partition.folds().length,
                        classes.size() > 2 ? classes.size() : 1,
                        estimator.learner().isLinear() && scoring.outputs() == 1 ? layout.features() : 0);
        var arrays = new MemoryArrays();
        Description description = describe(arrays).put("details", details == null ? null : details.numbers());
        for (String name : settings.model().searched()) {
            description.add(
                    "search",
                    new Description()
                            .put("name", name)
                            .put("values", settings.model().valuesOf(name)));
        }
        return new DecodingJob(workload(List.of(() -> trials), details), new Result(description, arrays), resources);
    }

    /**
     * The loop over other versions of the trials, such as filtered ones, with the same examples, folds and
     * shuffles. The settings' transforms come after whatever makes a version.
     */
    public Workload workload(List<Supplier<Trials>> versions) {
        return workload(
                versions.stream()
                        .<Supplier<Trials>>map(
                                version -> () -> settings.extraction().transform(version.get(), resources))
                        .toList(),
                null);
    }

    private Workload workload(List<Supplier<Trials>> versions, @Nullable DetailLayout details) {
        List<Design> directions =
                settings.validation().bothWays() ? List.of(design, design.reversed()) : List.of(design);
        List<Workload.View> views = new ArrayList<>();
        for (int place = 0; place < Math.max(1, channelSets.size()); place++) {
            for (Design direction : directions) {
                views.add(new Workload.View(
                        direction, channelSets.isEmpty() ? null : layout.featuresOf(channelSets.get(place))));
            }
        }
        return new Workload(
                versions,
                layout,
                views,
                estimator,
                settings.preprocessing().noiseNormalisation(),
                scoring(),
                settings.testing().generalize(),
                details);
    }

    private Scoring scoring() {
        return new Scoring(estimator.learner().readout(), classes.size(), settings.measures());
    }

    /** Writes the arrays of the job's frame, and returns its description. */
    public Description describe(ArraySink arrays) {
        layout.windows().describe(trials.timeAxis(), arrays);
        new DesignArrays(design, trials.trialCount()).write(sets, targets, arrays);
        List<String> axes = new ArrayList<>(channelSets.isEmpty() ? List.of("time") : List.of(Lattice.CHANNEL, "time"));
        if (settings.testing().generalize()) {
            axes.add("test-time");
        }
        Partition partition = design.partition(0);
        int[] testCounts = counts(partition.targets().test());
        return new Description()
                .put("analysis", "decode")
                .put("settings", settings.describe())
                .put("axes", axes)
                .put("classes", classes)
                .put("counts", counts(targets.train()))
                .put(
                        "examples",
                        settings.sampling().equals(Sampling.DEFAULT)
                                ? null
                                : counts(partition.targets().train()))
                .put("test-classes", sets.crossed() && !classes.isEmpty() ? sets.testClasses() : null)
                .put("test-counts", sets.crossed() ? counts(targets.test()) : null)
                .put("channels", Sensors.describe(trials.channels()))
                .put("metrics", settings.metrics())
                .put("chance", Chance.of(settings.metrics(), testCounts))
                .put("pooled", partition.pooled())
                .put("permutations", settings.validation().permutations())
                .put("enumerated", design.enumerated())
                .put("warnings", warnings());
    }

    private int[] counts(double[] labels) {
        return IntStream.range(0, classes.size())
                .map(c ->
                        (int) Arrays.stream(labels).filter(label -> label == c).count())
                .toArray();
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(design.warnings());
        warnings.addAll(Screening.warnings(sets.trials()));
        int permutations = settings.validation().permutations();
        if (permutations > 0 && permutations < 19) {
            warnings.add(Text.format(
                    "With %s no p-value can be below %.2f.",
                    Text.count(permutations, "permutation"), 1.0 / (permutations + 1)));
        }
        return warnings;
    }
}
