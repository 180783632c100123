package org.neurolane.internal.engine.settings;

import static org.neurolane.internal.engine.settings.ModelSettings.MODEL;
import static org.neurolane.internal.engine.settings.ValueType.*;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.data.Text;

/** Scaling, and the other steps that are fitted before the model. */
public final class ScalingSettings {

    public static final Section SECTION = new Section("scaling");

    private static final Set<Scaling> FITTED = Set.of(Scaling.TRAIN, Scaling.NONE, Scaling.MIN_MAX, Scaling.RANGE);
    private static final ValueType<List<Scaling>> STEPS = choice(Scaling.class).list();

    /** result.json holds the steps as one text. */
    public static final Setting<List<Scaling>> SCALE = SECTION.declare(
                    "scale",
                    new ValueType<>(
                            STEPS.name(),
                            STEPS.words(),
                            STEPS.count(),
                            ScalingSettings::steps,
                            steps -> steps.stream().map(Text::spelling).collect(Collectors.joining(","))),
                    List.of(Scaling.TRAIN),
                    "One scaling that is fitted on the training trials, after any z-scores across a trial's own values.")
            .must(
                    "have only one of train, none, min-max and range",
                    steps -> steps.stream().filter(FITTED::contains).count() < 2);

    public static final Setting<Double> PCA = SECTION.declare(
                    "pca",
                    NUMBER.writtenAs(kept -> kept >= 1 && kept == kept.longValue() ? (Object) kept.longValue() : kept),
                    "Keep this many principal components or, below 1, this share of the variance.")
            .offAt(0.0)
            .within(Interval.from(0))
            .must("be a whole number of components, or a share below 1", kept -> kept < 1 || kept == Math.rint(kept));
    public static final Setting<Boolean> NOISE_NORMALISATION = SECTION.toggle(
                    "noise-normalisation", "Whiten the channels by their covariance within classes.")
            .needs(new Condition("for classes", others -> !others.get(MODEL).isRegression()));

    private static List<Scaling> steps(Object plain) {
        return STEPS.reader()
                .apply(
                        plain instanceof String joined
                                ? List.of((joined.isEmpty() ? "none" : joined).split(",", -1))
                                : plain);
    }

    /** The one scaling that is fitted. */
    public static Scaling fitted(Settings settings) {
        return settings.get(SCALE).stream().filter(FITTED::contains).findFirst().orElse(Scaling.NONE);
    }

    private ScalingSettings() {}
}
