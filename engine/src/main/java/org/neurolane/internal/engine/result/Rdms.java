package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.*;
import static org.neurolane.internal.engine.settings.RsaSettings.*;
import static org.neurolane.internal.engine.settings.ValidationSettings.METRIC;

import java.util.List;
import org.neurolane.Metric;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Text;

/** The result of {@code rsa}. Its metrics are the model RDMs, and then one summary of the data. */
public final class Rdms extends Result {
    /** The summary of distances between class means. */
    public static final String MEAN_DISTANCE = "distance";

    public Rdms(Contents contents) {
        super(contents, Each.concat(RSA.arrays(), DECODING.arrays()));
    }

    /** Whether a metric is the name of a model RDM, which no other metric may have. */
    public static boolean isModel(String metric) {
        return !metric.equalsIgnoreCase(MEAN_DISTANCE)
                && Text.spellings(Metric.class).stream().noneMatch(metric::equalsIgnoreCase);
    }

    public List<String> models() {
        return facts.texts("models");
    }

    /** The number of each model's null maps. */
    public int relabellings() {
        return (int) facts.integer("model_permutations");
    }

    @Override
    public Quantity quantity(String metric) {
        Quantity score = super.quantity(metric);
        return isModel(metric)
                ? score.labelled(comparisonLabel())
                : metric.equals(MEAN_DISTANCE) ? score.labelled(distanceLabel()) : score;
    }

    public String comparisonLabel() {
        return switch (settings().get(COMPARE)) {
            case PEARSON -> "Pearson r";
            case SPEARMAN -> "Spearman ρ";
            case KENDALL -> "Kendall τa";
            case PARTIAL -> "Partial correlation";
            case PARTIAL_SPEARMAN -> "Partial Spearman ρ";
        };
    }

    /** What the matrices hold. */
    public String distanceLabel() {
        return switch (settings().get(DISTANCE)) {
            case ACCURACY ->
                "Pairwise " + (settings().get(METRIC).contains(Metric.AUC) ? "AUC" : "accuracy") + " − 0.5";
            case CONFUSION -> "Dissimilarity";
            case EUCLIDEAN -> "Squared Euclidean distance";
            case PEARSON -> "Pearson distance";
            case CROSSNOBIS -> "Crossnobis distance";
        };
    }
}
