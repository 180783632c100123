package org.neurolane.internal.engine.decoding;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.neurolane.BadInputException;
import org.neurolane.Metric;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.models.ModelKind;

/**
 * How models are tested.
 *
 * @param metrics empty for the model's usual ones
 */
public record Testing(List<Metric> metrics, boolean generalize) {
    private static final Set<Metric> OF_REGRESSION = EnumSet.of(Metric.FISHER_Z, Metric.R, Metric.R2, Metric.MSE);

    public Testing {
        metrics = metrics.stream().distinct().toList();
    }

    /** The metrics for a model. One that does not fit it is refused. */
    public List<Metric> metricsFor(ModelKind model) {
        boolean regression = model.isRegression();
        for (Metric metric : metrics) {
            if (OF_REGRESSION.contains(metric) != regression) {
                List<String> fitting = Arrays.stream(Metric.values())
                        .filter(other -> OF_REGRESSION.contains(other) == regression)
                        .map(Text::spelling)
                        .toList();
                throw new BadInputException("--metric " + Text.spelling(metric) + " does not fit --model "
                        + Text.spelling(model) + ", which predicts " + (regression ? "a number" : "a class")
                        + ". Choose from: " + Text.list(fitting) + ".");
            }
        }
        return !metrics.isEmpty()
                ? metrics
                : regression ? List.of(Metric.FISHER_Z) : List.of(Metric.AUC, Metric.ACCURACY);
    }
}
