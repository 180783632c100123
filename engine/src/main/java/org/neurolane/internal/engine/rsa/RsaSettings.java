package org.neurolane.internal.engine.rsa;

import static org.neurolane.internal.engine.data.Checks.require;

import java.util.List;
import org.neurolane.ConfusionRule;
import org.neurolane.Distance;
import org.neurolane.FeatureKind;
import org.neurolane.Metric;
import org.neurolane.RdmComparison;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import org.neurolane.internal.engine.decoding.Testing;
import org.neurolane.internal.engine.design.Folds;
import org.neurolane.internal.engine.models.ModelKind;
import org.neurolane.internal.engine.models.ModelSettings;
import org.neurolane.internal.engine.preprocess.Preprocessing;
import org.neurolane.internal.engine.result.Description;

/**
 * Everything that decides an RDM and its comparison with models, apart from the data and the models themselves.
 *
 * @param unitNoise the crossnobis distance takes the features as already whitened
 * @param modelPermutations relabellings of the classes; negative for as many as the decoding has permutations
 */
public record RsaSettings(
        Distance distance,
        DecodingSettings decoding,
        ConfusionRule rule,
        boolean unitNoise,
        RdmComparison comparison,
        int modelPermutations) {
    private static final int MOST_RELABELLINGS = 1_000_000;
    private static final List<Metric> OF_PAIRS = List.of(Metric.BALANCED_ACCURACY, Metric.ACCURACY, Metric.AUC);

    /** The defaults. Distances between means take the features as they are. */
    public static RsaSettings of(Distance distance) {
        DecodingSettings decoding = DecodingSettings.of(new ModelSettings(ModelKind.LDA, new Description()));
        return new RsaSettings(
                distance,
                classifies(distance)
                        ? decoding
                        : decoding.with(Preprocessing.DEFAULT.withScaling(List.of(Scaling.NONE))),
                ConfusionRule.DEFAULT,
                false,
                RdmComparison.SPEARMAN,
                -1);
    }

    private static boolean classifies(Distance distance) {
        return distance == Distance.ACCURACY || distance == Distance.CONFUSION;
    }

    public boolean classifies() {
        return classifies(distance);
    }

    public RsaSettings with(DecodingSettings other) {
        return new RsaSettings(distance, other, rule, unitNoise, comparison, modelPermutations);
    }

    public RsaSettings with(ConfusionRule other) {
        return new RsaSettings(distance, decoding, other, unitNoise, comparison, modelPermutations);
    }

    public RsaSettings with(RdmComparison other) {
        return new RsaSettings(distance, decoding, rule, unitNoise, other, modelPermutations);
    }

    public RsaSettings withUnitNoise() {
        return new RsaSettings(distance, decoding, rule, true, comparison, modelPermutations);
    }

    public RsaSettings withModelPermutations(int count) {
        require(
                count >= 0 && count <= MOST_RELABELLINGS,
                Text.format("--model-permutations must be from 0 to %,d, not %d.", MOST_RELABELLINGS, count));
        return new RsaSettings(distance, decoding, rule, unitNoise, comparison, count);
    }

    /** The decoding's settings with all that the distance implies. Settings that contradict it are refused. */
    public DecodingSettings resolved() {
        require(
                distance == Distance.CONFUSION || rule.equals(ConfusionRule.DEFAULT),
                "--normalise, --symmetrise, --convert and --rank need --distance confusion.");
        require(
                !unitNoise
                        || (distance == Distance.CROSSNOBIS
                                && !decoding.preprocessing().noiseNormalisation()),
                "--unit-noise is for --distance crossnobis, without --noise-normalisation.");
        require(
                decoding.extraction().features() != FeatureKind.TEMPORAL,
                "An RDM is taken over all channels. Use --features spatiotemporal, with --picks for a single channel.");
        return classifies() ? forClassifier() : forMeans();
    }

    private DecodingSettings forClassifier() {
        require(
                !decoding.model().kind().isRegression(),
                "--model " + Text.spelling(decoding.model().kind())
                        + " predicts a number, and an RDM needs a classifier.");
        List<Metric> asked = decoding.testing().metrics();
        Metric metric = !asked.isEmpty()
                ? asked.getFirst()
                : distance == Distance.ACCURACY ? Metric.BALANCED_ACCURACY : Metric.ACCURACY;
        require(
                OF_PAIRS.contains(metric),
                "--metric of an RDM is balanced-accuracy, accuracy or auc, not " + Text.spelling(metric) + ".");
        require(
                distance == Distance.CONFUSION
                        || List.of(List.of(), List.of("balanced"))
                                .contains(decoding.model().given().texts("class-weight")),
                "Pairs of classes can only have --class-weight balanced.");
        return decoding.with(new Testing(List.of(metric), false));
    }

    private DecodingSettings forMeans() {
        String flag = "--distance " + Text.spelling(distance);
        Preprocessing steps = distance == Distance.CROSSNOBIS && !unitNoise
                ? decoding.preprocessing().withNoiseNormalisation()
                : decoding.preprocessing();
        require(
                decoding.model().equals(of(distance).decoding.model())
                        && decoding.testing().metrics().isEmpty()
                        && steps.pca() == 0,
                flag + " compares class means and fits no model. Leave out --model, its settings, --metric and --pca.");
        require(
                !decoding.validation().folds().equals(Folds.LEAVE_ONE_OUT),
                flag + " needs both classes in each fold. Use a number of --folds, or --folds groups.");
        require(
                !steps.noiseNormalisation() || steps.fittedScaling() == Scaling.NONE,
                "With " + flag + ", --scale " + Text.spelling(steps.fittedScaling())
                        + " would undo the noise normalisation. Leave it out.");
        return decoding.with(steps);
    }

    /** The settings by the names of their flags, given those that the decoding's plan describes. */
    Description describe(Description ofDecoding) {
        Description shared = ofDecoding.without("generalize");
        return new Description()
                .put("distance", distance)
                .putAll(classifies() ? shared : shared.without("model", "shrinkage", "metric"))
                .putAll(distance == Distance.CONFUSION ? ConfusionRdm.describe(rule) : new Description())
                .put("unit-noise", unitNoise ? true : null);
    }
}
