package org.neurolane.internal.engine.saved;

import static org.neurolane.internal.engine.result.ResultArrays.*;
import static org.neurolane.internal.engine.settings.ValidationSettings.*;
import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.neurolane.Channel;
import org.neurolane.Metric;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.decoding.ClassificationCurves;
import org.neurolane.internal.engine.decoding.DecodingPlan;
import org.neurolane.internal.engine.features.FeatureLayout;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.features.Screening;
import org.neurolane.internal.engine.features.StoredFeatures;
import org.neurolane.internal.engine.models.Decisions;
import org.neurolane.internal.engine.models.Estimator;
import org.neurolane.internal.engine.models.Predictor;
import org.neurolane.internal.engine.models.Verdicts;
import org.neurolane.internal.engine.result.ArrayAxis;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.engine.run.Footprint;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.Untiled;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.Folds;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.settings.ValidationSettings;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.scoring.Scorer;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Truth;

/** Applies each saved model to single trials at its own time, and scores those whose labels the models know. */
public final class Prediction implements Untiled {
    /** The trials that a model decides on at once, which bounds its kernel. */
    private static final int TRIALS_AT_ONCE = 128;

    private final SavedModel model;
    private final Settings settings;
    private final Resources resources;
    private final boolean metricsGiven;
    private final Trials matched;
    private final Trials trials;
    private final FeatureLayout layout;
    private final List<String> classes;
    private final List<Metric> metrics;
    private final Scoring scoring;
    /** Each trial's class number or value; NaN where it has none. */
    private final double[] truths;

    private final int[] labelled;
    private final int times;
    /** The decision values that are kept of one trial at one time. */
    private final int each;

    /** Refuses trials that do not fit, before any work starts. Without {@code asked} metrics, those of training apply. */
    public Prediction(SavedModel model, Trials input, List<Metric> asked, Resources resources) {
        this.model = model;
        this.resources = resources;
        settings = model.result().settings();
        matched = Matching.match(model, input);
        trials = model.transform(matched, resources);
        layout = model.layout(trials.channels());
        classes = model.result().classes();
        metricsGiven = !asked.isEmpty();
        metrics = ValidationSettings.metrics(metricsGiven ? settings.with(METRIC, asked) : settings);
        scoring = Estimator.scoring(model.readout(), classes.size(), metrics);
        truths = Each.doubles(trials.labels(), this::truth);
        labelled = Each.where(truths.length, trial -> !Double.isNaN(truths[trial]));
        times = layout.windows().count();
        each = classes.size() > 2 ? classes.size() : 1;
        if ((long) truths.length * times * each > 1 << 28) {
            throw new InputProblem("There would be more than 2^28 decision values.", "Predict fewer trials at once.");
        }
    }

    /** Refuses channels among which one that the models need is missing, or has another unit. */
    public static void requireChannels(SavedModel model, List<Channel> channels) {
        model.result().channels().forEach(channel -> Matching.place(channel, channels));
    }

    private double truth(String label) {
        if (classes.isEmpty()) {
            return Labels.number(label).orElse(Double.NaN);
        }
        return classes.contains(label) ? classes.indexOf(label) : Double.NaN;
    }

    private boolean canBeScored() {
        long distinct = Arrays.stream(Each.take(truths, labelled)).distinct().count();
        return classes.isEmpty() ? distinct > 1 && labelled.length > 2 : distinct == classes.size();
    }

    @Override
    public Description head() {
        Settings applied = settings.under(Analysis.PREDICT.settings()).resolve(FOLDS, Folds.NONE);
        return Analysis.PREDICT.describe(applied).put("metrics", canBeScored() ? metrics : List.of());
    }

    /** All decision values, and for each thread a block's models, as stored and as read, and its features and verdicts. */
    public Footprint footprint() {
        long perTrial = (long) PANEL * layout.features()
                + (long) Math.min(PANEL, times) * Matrix.padded(layout.features())
                + 2 * Verdicts.floatsPerExample(scoring, 1);
        return Footprint.ofFloats(
                (long) truths.length * times * each, 2 * model.mostParameters() + truths.length * perTrial);
    }

    @Override
    public Description run(ArraySink out) {
        var decisions = new float[times][truths.length * each];
        var scores = new float[metrics.size()][times];
        int[][] singles = Each.alone(Each.index(truths.length));
        int threads = footprint().threads(resources.memory() / 2, resources.threads());
        try (var features = new StoredFeatures(trials, singles, layout, model.units(layout), resources)) {
            resources.progress().begin("Predicting", features.count());
            Parallel.forEach(threads, features.count(), block -> {
                predict(features, block, decisions, scores);
                resources.progress().advance(1);
            });
        }
        writeTrials(decisions, out);
        if (canBeScored()) {
            writeScores(scores, decisions, out);
        }
        return describe();
    }

    /** Fills in a block's part of the decisions, [time][trial × value], and of the scores, [metric][time]. */
    private void predict(Features features, int block, float[][] decisions, float[][] scores) {
        int first = block * PANEL;
        Matrix[] x = features.at(first, Math.min(PANEL, times - first), Each.index(truths.length));
        List<Predictor> predictors = model.predictors(block);
        judge(predictors, x, Each.where(truths.length, trial -> Double.isNaN(truths[trial])), first, decisions);
        Verdicts known = judge(predictors, x, labelled, first, decisions);
        if (canBeScored()) {
            known.score((scored, _) -> {
                for (int metric = 0; metric < scores.length; metric++) {
                    System.arraycopy(scored[metric], 0, scores[metric], first, x.length);
                }
            });
        }
    }

    /** Decides on some trials at the times from {@code first} on, and keeps their values as {@code decode} does. */
    private Verdicts judge(List<Predictor> predictors, Matrix[] x, int[] some, int first, float[][] decisions) {
        Primitives host = resources.backend().host();
        // Trials without a label are never scored, so any will do for them.
        double[] labels = Each.doubles(some.length, i -> Double.isNaN(truths[some[i]]) ? 0 : truths[some[i]]);
        Verdicts verdicts =
                Verdicts.of(host, new Scorer(host, scoring), scoring, List.of(Truth.of(labels, classes.size())), 1);
        for (int from = 0; from < some.length; from += TRIALS_AT_ONCE) {
            int[] piece = Arrays.copyOfRange(some, from, Math.min(some.length, from + TRIALS_AT_ONCE));
            verdicts.add(
                    piece.length,
                    x.length,
                    places -> Decisions.atOwnTimes(host, predictors, x, Each.take(piece, places)));
        }
        double[] values = new double[each];
        for (int time = 0; time < x.length; time++) {
            for (int i = 0; i < some.length; i++) {
                verdicts.values(i, time, values);
                for (int value = 0; value < each; value++) {
                    decisions[first + time][some[i] * each + value] = (float) values[value];
                }
            }
        }
        return verdicts;
    }

    private void writeTrials(float[][] decisions, ArraySink out) {
        int count = truths.length;
        layout.windows().describe(trials.timeAxis(), out);
        out.put(TRIALS, trials.origins(), count);
        if (classes.isEmpty()) {
            out.put(TRIAL_LABELS, truths, count);
        } else {
            out.put(TRIAL_LABELS.name(), trials.labels());
            IntFunction<int[]> winners = trial -> Arrays.stream(decisions)
                    .mapToInt(values -> winner(values, trial))
                    .toArray();
            out.putRows(PREDICTED.name(), count, times, winners);
        }
        try (var appender = out.open(
                DECISIONS.name(), each == 1 ? new int[] {1, count, times} : new int[] {1, count, times, each})) {
            float[] row = new float[times * each];
            for (int trial = 0; trial < count; trial++) {
                for (int time = 0; time < times; time++) {
                    System.arraycopy(decisions[time], trial * each, row, time * each, each);
                }
                appender.append(row);
            }
        }
    }

    private int winner(float[] values, int trial) {
        int best = 0;
        for (int c = 1; c < each; c++) {
            best = values[trial * each + c] > values[trial * each + best] ? c : best;
        }
        return each == 1 && values[trial] > 0 ? 1 : best;
    }

    private void writeScores(float[][] scores, float[][] decisions, ArraySink out) {
        for (int metric = 0; metric < scores.length; metric++) {
            out.put(SCORE.of(Text.spelling(metrics.get(metric))), scores[metric], times);
        }
        if (!classes.isEmpty()) {
            var curves = new ClassificationCurves(times, classes.size());
            curves.add(decisions, truths, resources.threads());
            curves.write(out);
        }
    }

    private Description describe() {
        int[] counts = Each.ints(classes.size(), c ->
                (int) Arrays.stream(truths).filter(truth -> truth == c).count());
        List<Metric> scored = canBeScored() ? metrics : List.of();
        return head().put("axes", List.of(ArrayAxis.TIME))
                .put("classes", classes)
                .put("counts", counts)
                .put("channels", Sensors.describe(model.result().channels()))
                .put("chance", DecodingPlan.chance(scored, counts))
                .put("warnings", Each.concat(labelWarnings(), Screening.flatTrials(matched, model.flatChannels())));
    }

    private List<String> labelWarnings() {
        if (trials.labels().stream().allMatch(String::isEmpty)) {
            return metricsGiven ? List.of("--metric has no effect: the trials have no labels.") : List.of();
        }
        String known = classes.isEmpty() ? "a number" : "one of the models' classes (" + Text.list(classes) + ")";
        if (!canBeScored()) {
            return List.of("Nothing was scored, which needs "
                    + (classes.isEmpty()
                            ? "at least three trials with numbers that differ"
                            : "trials of each of " + Text.list(classes))
                    + ". The labels are: " + Text.list(trials.classes())
                    + ". --label and --classes choose and rename them.");
        }
        return labelled.length == truths.length
                ? List.of()
                : List.of("The scores leave out " + Text.count(truths.length - labelled.length, "trial")
                        + " whose label is not " + known + ".");
    }
}
