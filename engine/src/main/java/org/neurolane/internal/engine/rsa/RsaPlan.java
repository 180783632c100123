package org.neurolane.internal.engine.rsa;

import static org.neurolane.internal.engine.data.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.neurolane.Distance;
import org.neurolane.Metric;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.decoding.DecodingPlan;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.TileStore;

/** Checks the settings and models of {@code rsa} against its trials, before any work starts, and sets up its job. */
public final class RsaPlan {
    private static final int MOST_CLASSES = 2000;
    private static final long MOST_CELLS = 1 << 27;

    private final RsaSettings settings;
    private final List<ModelRdm> models;
    private final List<String> classes;
    private final DecodingPlan plan;
    private final Resources resources;

    public RsaPlan(RsaSettings settings, List<ModelRdm> models, Trials trials, Resources resources) {
        this.settings = settings;
        this.models = models;
        this.resources = resources;
        classes = trials.classes();
        require(
                classes.size() <= MOST_CLASSES,
                Text.format(
                        "There are %,d classes, more than the limit of %,d. Check the --label.",
                        classes.size(), MOST_CLASSES));
        plan = DecodingPlan.of(settings.resolved(), TrainTestSets.of(trials), resources);
        long cells = (long) plan.layout().windows().count() * classes.size() * classes.size();
        require(
                cells <= MOST_CELLS,
                Text.format(
                        "The RDMs would have %,d entries, more than the limit of 2^27. Use a --window or --resample.",
                        cells));
    }

    public Job job() {
        var arrays = new MemoryArrays();
        if (settings.distance() == Distance.CONFUSION) {
            Job decoding = plan.job();
            plan.describe(arrays);
            return new Reframed(decoding, frame(decoding.frame().description(), arrays));
        }
        Description description = plan.describe(arrays).without("pooled");
        boolean accuracy = settings.distance() == Distance.ACCURACY;
        String summary = !accuracy ? "distance" : plan.settings().metrics().contains(Metric.AUC) ? "auc" : "accuracy";
        boolean leans = plan.settings().metrics().equals(List.of(Metric.ACCURACY))
                && Arrays.stream(description.numbers(description.has("examples") ? "examples" : "counts"))
                                .distinct()
                                .count()
                        > 1;
        if (accuracy && leans) {
            description.add(
                    "warnings",
                    "The classes differ in size, so a pair's accuracy exceeds 0.5 by chance. Use --metric balanced-accuracy or --balance.");
        }
        Double chance = settings.distance() == Distance.PEARSON || leans ? null : Double.valueOf(accuracy ? 0.5 : 0);
        description.put("metrics", List.of(summary)).put("chance", new Description().put(summary, chance));
        PairMeasure measure = accuracy ? new PairAccuracy(plan) : meanDistance();
        return new RdmJob(plan, measure, frame(description, arrays), resources);
    }

    private PairMeasure meanDistance() {
        require(
                settings.distance() != Distance.PEARSON || plan.layout().features() > 2,
                "--distance pearson correlates across features, and needs at least 3. Use more --picks, or --distance euclidean.");
        Partition partition = plan.design().partition(0);
        int[] sources = plan.design().sources(0, 0);
        for (int fold = 0; plan.settings().preprocessing().noiseNormalisation() && fold < partition.count(); fold++) {
            require(
                    partition.split(fold, sources).train().length > classes.size(),
                    "The noise cannot be estimated from one training example of each class. Use more trials or --folds and fewer averages, or --distance crossnobis --unit-noise.");
        }
        return new MeanDistance(plan, settings.distance());
    }

    private Result frame(Description decoding, MemoryArrays arrays) {
        Description flags = settings.describe(decoding.child("settings"));
        Description description =
                new Description().putAll(decoding).put("analysis", "rsa").put("settings", flags);
        var frame = new Result(description, arrays);
        if (!models.isEmpty()) {
            addModels(description, flags, arrays);
            var scores = new ModelScores(frame);
            for (int model = 0; model < models.size(); model++) {
                require(
                        scores.correlation(model).varies(),
                        "The model RDM " + models.get(model).source()
                                + (RdmCorrelation.isPartial(settings.comparison())
                                        ? " is constant, or predicts nothing that the other models do not. Leave it out."
                                        : " must give at least three pairs, and not the same value for all. Check the file."));
            }
        }
        return frame;
    }

    private void addModels(Description description, Description flags, MemoryArrays arrays) {
        List<String> names = models.stream().map(ModelRdm::name).toList();
        require(
                classes.size() > 2,
                "A model RDM is correlated over pairs of classes, which takes at least three classes.");
        require(
                names.stream()
                                .map(name -> name.toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        == names.size(),
                "Two model RDMs have the same name (" + Text.list(names) + "). Name them with --model-rdm NAME=FILE.");
        require(
                models.size() > 1 || !RdmCorrelation.isPartial(settings.comparison()),
                "A partial correlation holds the other models fixed. Give a second --model-rdm.");
        arrays.put(
                ModelScores.ARRAY,
                models.stream()
                        .flatMapToDouble(model -> Arrays.stream(model.inOrder(classes)))
                        .toArray(),
                models.size(),
                classes.size(),
                classes.size());
        int asked = settings.modelPermutations() < 0
                ? settings.decoding().validation().permutations()
                : settings.modelPermutations();
        int used = ModelScores.relabellings(classes.size(), asked);
        flags.put("model-rdm", names).put("compare", settings.comparison()).put("model-permutations", asked);
        description.put("models", names).put("model_permutations", used);
        models.forEach(model -> model.warnings(classes).forEach(warning -> description.add("warnings", warning)));
        if (used < asked) {
            description.add(
                    "warnings",
                    Text.format(
                            "%d classes have only %,d orders, so all were used and no model's p-value can be below %.2g.",
                            classes.size(), used + 1, 1.0 / (used + 1)));
        }
    }

    /** A job of the decoding loop, as part of another analysis. */
    private record Reframed(Job job, Result frame) implements Job {
        @Override
        public int tiles() {
            return job.tiles();
        }

        @Override
        public int[] shard(int index, int count) {
            return job.shard(index, count);
        }

        @Override
        public void compute(int[] tiles, TileStore store) {
            job.compute(tiles, store);
        }

        @Override
        public Estimate estimate() {
            return job.estimate();
        }
    }
}
