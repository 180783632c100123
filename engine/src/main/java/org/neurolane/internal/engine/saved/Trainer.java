package org.neurolane.internal.engine.saved;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.Balance;
import org.neurolane.FeatureKind;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.decoding.DecodingPlan;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import org.neurolane.internal.engine.design.Design;
import org.neurolane.internal.engine.design.Examples;
import org.neurolane.internal.engine.design.Folds;
import org.neurolane.internal.engine.design.Targets;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.features.FeatureLayout;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.features.Screening;
import org.neurolane.internal.engine.features.StoredFeatures;
import org.neurolane.internal.engine.features.Windows;
import org.neurolane.internal.engine.models.Estimator;
import org.neurolane.internal.engine.models.FitContext;
import org.neurolane.internal.engine.models.Labellings;
import org.neurolane.internal.engine.models.Predictor;
import org.neurolane.internal.engine.preprocess.NoiseCovariance;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.kernels.Matrix;

/** Fits a decoding's estimator to all trials, at every time. Its settings of validation and testing do not apply. */
public final class Trainer {
    private final DecodingSettings settings;
    private final Trials input;
    private final Resources resources;
    private final List<String> classes;
    private final Estimator estimator;
    private final Trials trials;
    private final FeatureLayout layout;
    private final Examples examples;
    private final double[] targets;
    private final int[] groups;

    /** Refuses what does not fit, before any work starts. */
    public Trainer(DecodingSettings settings, Trials input, Resources resources) {
        this.settings = settings;
        this.input = input;
        this.resources = resources;
        boolean regression = settings.model().kind().isRegression();
        requireSavable(settings);
        Targets all = Targets.of(TrainTestSets.of(input), regression);
        classes = regression ? List.of() : input.classes();
        estimator = settings.estimator(classes);
        Screening.requireFinite(input);
        trials = settings.extraction().transform(input, resources);
        layout = new FeatureLayout(
                trials.channels(),
                Windows.of(settings.extraction(), trials),
                settings.preprocessing().scaling());
        Folds folds = Design.resolve(all, settings.sampling(), Folds.AUTO);
        examples = Examples.draw(
                all,
                settings.sampling(),
                folds,
                Seeds.stream(settings.validation().seed(), "examples", 0));
        int[] firsts = examples.representatives();
        targets = Arrays.stream(firsts).mapToDouble(trial -> all.train()[trial]).toArray();
        groups = Arrays.stream(firsts).map(trial -> all.groups()[trial]).toArray();
        DecodingPlan.requireSense(settings, estimator, layout, trials.trialCount(), targets.length);
        for (int c = 0; c < classes.size(); c++) {
            if (count(c) < 2) {
                throw new BadInputException("The class '" + classes.get(c) + "' has " + Text.count(count(c), "example")
                        + " to train on, and needs 2. Leave it out with --classes, or use smaller --supertrials.");
            }
        }
    }

    private static void requireSavable(DecodingSettings settings) {
        if (settings.extraction().features() == FeatureKind.TEMPORAL
                || !Double.isNaN(settings.extraction().searchlight())) {
            throw new BadInputException(
                    "One model is saved for each time, not for each channel. Choose channels with --picks, and use --features spatiotemporal.");
        }
        if (settings.sampling().balance() == Balance.FOLDS) {
            throw new BadInputException("Training on all trials has no folds. Use --balance random.");
        }
    }

    private int count(int c) {
        return (int) Arrays.stream(targets).filter(target -> target == c).count();
    }

    /** Writes the arrays of a {@link SavedModel}, and returns its description. */
    public Description train(ArraySink out) {
        int times = layout.windows().count();
        var blocks = new Description[Math.ceilDiv(times, PANEL)];
        int[] choices = new int[times];
        int[] tally = new int[FitContext.Event.values().length];
        resources.progress().begin("Training", times);
        try (var features = new StoredFeatures(trials, examples.members(), layout, resources)) {
            int[] rows = IntStream.range(0, targets.length).toArray();
            Whitening whitening = settings.preprocessing().noiseNormalisation()
                    ? NoiseCovariance.whitening(resources.backend().host(), features, rows, targets)
                    : null;
            for (int block = 0; block < blocks.length; block++) {
                int first = block * PANEL;
                Matrix[] x = features.at(first, Math.min(PANEL, times - first), rows);
                var predictors = new Predictor[x.length];
                Parallel.forEach(threads(), x.length, time -> {
                    Estimator.Fitted fitted = fit(x[time], features.units(), rows, whitening, tally);
                    predictors[time] = fitted.predictors().getFirst();
                    choices[first + time] = fitted.choices()[0];
                    resources.progress().advance(1);
                });
                blocks[block] = write(predictors, SavedModel.parameters(block), out);
            }
            out.put("feature_offsets", features.units().offsets(), layout.features());
            out.put("feature_units", features.units().units(), layout.features());
        }
        writeAxesAndChoices(choices, out);
        return describe().put("warnings", warnings(tally)).put("blocks", List.of(blocks));
    }

    /** As many as the budget has room for the solvers' matrices of. */
    private int threads() {
        long n = targets.length;
        long size = estimator.learner().isLinear() ? Math.min(n, 2L * layout.features()) : n;
        return Math.clamp(
                resources.memory() / 2 / (Float.BYTES * (5 * size * size + 4 * n * layout.features())),
                1,
                resources.threads());
    }

    private Estimator.Fitted fit(Matrix x, FeatureUnits units, int[] rows, @Nullable Whitening whitening, int[] tally) {
        var context = new FitContext(resources.backend(), settings.validation().seed());
        var fold = new Estimator.Fold(
                new Matrix[] {x}, units, rows, groups, new Labellings(new double[][] {targets}, classes.size()));
        Estimator.Fitted fitted =
                whitening == null ? estimator.fit(fold, context) : estimator.fit(whitening, fold, context);
        int[] own = context.tally();
        synchronized (this) {
            Arrays.setAll(tally, event -> tally[event] + own[event]);
        }
        return fitted;
    }

    private static Description write(Predictor[] predictors, String name, ArraySink out) {
        var writer = new ModelWriter();
        List<Description> models = Arrays.stream(predictors).map(writer::write).toList();
        float[] numbers = writer.numbers();
        out.put(name, numbers, numbers.length);
        return new Description().put("crc32", ModelWriter.checksum(numbers)).put("models", models);
    }

    private void writeAxesAndChoices(int[] choices, ArraySink out) {
        layout.windows().describe(trials.timeAxis(), out);
        out.put("sample_times", input.timeAxis(), input.timeAxis().length);
        out.put("amplitudes", Matching.amplitudes(input), input.channels().size());
        for (String name : settings.model().searched()) {
            double[] values = settings.model().valuesOf(name);
            out.put(
                    "chosen_" + name,
                    Arrays.stream(choices).mapToDouble(choice -> values[choice]).toArray(),
                    choices.length);
        }
    }

    private Description describe() {
        Windows windows = layout.windows();
        return new Description()
                .put("analysis", "train")
                .put("model-format", SavedModel.FORMAT)
                .put(
                        "settings",
                        settings.describe().without("folds", "repeats", "permutations", "both-ways", "generalize"))
                .put("classes", classes)
                .put(
                        "counts",
                        IntStream.range(0, classes.size()).map(this::count).toArray())
                .put("channels", Sensors.describe(input.channels()))
                .put("readout", estimator.learner().readout())
                .put(
                        "windows",
                        new Description()
                                .put("width", windows.width())
                                .put("step", windows.step())
                                .put("keep-samples", windows.keepsSamples()));
    }

    private List<String> warnings(int[] tally) {
        List<String> warnings = new ArrayList<>(Screening.warnings(input));
        int next = 0;
        for (FitContext.Event event : FitContext.Event.values()) {
            int fits = tally[next++];
            if (fits > 0) {
                warnings.add(event.warning(Text.count(fits, "fit")));
            }
        }
        return warnings;
    }
}
