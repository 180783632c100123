package org.neurolane.internal.engine.group;

import static org.neurolane.internal.engine.data.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.stats.Lattice;
import org.neurolane.internal.engine.stats.Neighbours;

/** A test across subjects, from their results to its own. Making one checks the input; nothing is drawn until it runs. */
public final class GroupAnalysis {
    private final GroupRequest request;
    private final Cohort cohort;
    private final Plan plan;
    private final Contrast contrast;
    private final Lattice lattice;
    private final Resources resources;
    private final Optional<RdmMaps> rdms;

    public GroupAnalysis(List<Member> subjects, List<Member> against, GroupRequest request, Resources resources) {
        this.request = request;
        this.resources = resources;
        cohort = Cohort.of(subjects, against, request);
        rdms = cohort.first().analysis().equals("rsa")
                ? Optional.of(new RdmMaps(subjects, cohort.metric(), request))
                : Optional.empty();
        plan = Plan.of(request, cohort.usualTail());
        contrast = Contrast.of(cohort, request, plan, resources.threads());
        require(
                Math.min(
                                Contrast.kept(contrast.first().length, plan.trim()),
                                Contrast.kept(contrast.second().length, plan.trim()))
                        >= 2,
                "--trim leaves fewer than two subjects. Trim less.");
        require(
                IntStream.range(0, contrast.cells()).anyMatch(cell -> contrast.tested()[cell]),
                "No cell can be tested: each is NaN or infinite in some subject. "
                        + notes(Inference.Sampling.NONE).untested());
        lattice = Lattice.of(cohort.layout().axes(), cohort.layout().shape(), this::neighbours);
    }

    private Neighbours neighbours() {
        Optional<List<Channel>> located = cohort.subjects().stream()
                .map(subject -> subject.layout().channels())
                .filter(Neighbours::located)
                .findFirst();
        if (located.isEmpty()) {
            require(
                    !plan.joinsNeighbours(),
                    Text.format(
                            "--test %s joins neighbouring sensors, but %s does not have the positions of all its channels."
                                    + " Use --test max or ttest, which need none.",
                            Text.spelling(plan.test()), cohort.first().name()));
            return Neighbours.none(cohort.layout().channels().size());
        }
        return request.radius == null ? Neighbours.of(located.get()) : Neighbours.of(located.get(), request.radius);
    }

    /** Every setting, by the name of its flag. */
    public Description settings() {
        return plan.describe(request);
    }

    /** Writes the arrays, and returns the description. */
    public Description run(ArraySink sink) {
        var effects = new EffectMaps(contrast, plan, resources.threads());
        Inference inference = test(effects);
        var table = new ClusterTable(inference, lattice, cohort.layout(), contrast, plan, effects);
        int[] shape = cohort.layout().shape();
        writeInputs(sink, shape);
        effects.write(sink, shape);
        rdms.ifPresent(maps -> maps.write(sink));
        sink.put("statistic", inference.statistic(), shape);
        sink.put("p", inference.p(), shape);
        sink.put("p_uncorrected", inference.uncorrected(), shape);
        sink.put("clusters", table.labels(), shape);
        inference.extras().forEach((name, map) -> sink.put(name, map, shape));
        return describe(inference.sampling())
                .put("cluster_columns", table.columns())
                .put("clusters", table.rows());
    }

    private Inference test(EffectMaps effects) {
        return switch (plan.test()) {
            case CLUSTER -> exchanges(effects).cluster(lattice);
            case TFCE -> exchanges(effects).tfce(lattice);
            case MAX -> exchanges(effects).maximum(0);
            case TTEST, YUEN -> plan.resamples() ? exchanges(effects).maximum(plan.falsePositives()) : byCell(effects);
            case STELZER ->
                new StelzerTest(cohort.nulls("Stelzer's test"), contrast, plan, lattice, resources).run(effects);
            case PREVALENCE ->
                new PrevalenceTest(cohort.nulls("Prevalence inference"), contrast, plan, resources).run();
        };
    }

    private ExchangeTests exchanges(EffectMaps effects) {
        return new ExchangeTests(contrast, plan, effects, resources);
    }

    private Inference byCell(EffectMaps effects) {
        int[] family = IntStream.range(0, contrast.cells())
                .filter(cell -> contrast.tested()[cell])
                .toArray();
        double[] adjusted = Corrections.adjust(
                Arrays.stream(family).mapToDouble(cell -> effects.p[cell]).toArray(), plan.correction(), plan.alpha());
        double[] p = effects.p.clone();
        for (int i = 0; i < family.length; i++) {
            p[family[i]] = adjusted[i];
        }
        return Inference.ofCells(effects.t, p, effects.p, Inference.Sampling.NONE);
    }

    private void writeInputs(ArraySink sink, int[] shape) {
        Layout layout = cohort.layout();
        Map.of("time", "times", "band", "frequencies").forEach((axis, name) -> {
            int index = layout.axes().indexOf(axis);
            if (index >= 0 && !cohort.first().analysis().equals(Member.ARRAY)) {
                sink.put(name, layout.coordinates()[index], shape[index]);
            }
        });
        writeMaps(sink, "scores", contrast.first(), shape);
        if (!cohort.against().isEmpty()) {
            writeMaps(sink, "against_scores", contrast.second(), shape);
        }
    }

    private static void writeMaps(ArraySink sink, String name, double[][] maps, int[] shape) {
        int[] stacked = IntStream.concat(IntStream.of(maps.length), Arrays.stream(shape))
                .toArray();
        try (ArraySink.Appender appender = sink.open(name, stacked)) {
            float[] values = new float[maps[0].length];
            for (double[] map : maps) {
                for (int cell = 0; cell < map.length; cell++) {
                    values[cell] = (float) map[cell];
                }
                appender.append(values);
            }
        }
    }

    private GroupNotes notes(Inference.Sampling sampling) {
        return new GroupNotes(request, plan, cohort, contrast, sampling);
    }

    private Description describe(Inference.Sampling sampling) {
        Subject first = cohort.first();
        String metric = request.weights == null ? cohort.metric() : first.measure();
        double chance = sharedChance();
        return new Description()
                .put("analysis", "group")
                .put("settings", settings())
                .put("source", first.analysis())
                .put("source_settings", first.description().child("settings"))
                .put("source_input", first.description().child("input"))
                .put("measure", first.measure())
                .put("axes", first.layout().axes())
                .put("classes", first.description().texts("classes"))
                .put("channels", Sensors.describe(first.layout().channels()))
                .put("metrics", List.of(metric))
                .put("chance", new Description().put(metric, Double.isNaN(chance) ? null : chance))
                .put("subjects", Cohort.names(cohort.subjects()))
                .put("against", Cohort.names(cohort.against()))
                .put("comparison", contrast.kind())
                .put("statistic", statistic())
                .put("alpha", plan.alpha())
                .put("draws", sampling.draws())
                .put("enumerated", sampling.enumerated())
                .put("method", notes(sampling).method())
                .put("warnings", notes(sampling).warnings());
    }

    /** NaN unless all subjects have the same. */
    private double sharedChance() {
        double[] levels = cohort.subjects().stream()
                .mapToDouble(Subject::chance)
                .distinct()
                .toArray();
        return request.chance != null ? request.chance : levels.length == 1 ? levels[0] : Double.NaN;
    }

    private String statistic() {
        return switch (plan.test()) {
            case STELZER -> "mean";
            case PREVALENCE -> "minimum";
            case TFCE -> "tfce";
            default -> plan.trim().isPresent() ? "yuen-t" : "t";
        };
    }
}
