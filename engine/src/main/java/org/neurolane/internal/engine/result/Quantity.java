package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.Optional;
import org.neurolane.Metric;
import org.neurolane.Tail;
import org.neurolane.internal.engine.data.Text;

/**
 * What a result's main map holds, for one of its metrics.
 *
 * @param metric its name in files: a {@link Metric}, a model RDM, or a word such as {@code distance}
 * @param label for an axis
 * @param sign 1 if an effect raises the values, −1 if it lowers them
 * @param chance the value without an effect, or NaN
 */
public record Quantity(String metric, String label, int sign, double chance, ResultArray map, ResultArray nulls) {
    /** Scores as they are. */
    public static Quantity of(String metric, double chance) {
        Optional<Metric> known = Text.find(Metric.class, metric);
        String label = known.map(Metric::label).orElse(Text.capital(metric.replace('-', ' ')));
        int sign = known.map(Metric::greaterIsBetter).orElse(true) ? 1 : -1;
        return new Quantity(metric, label, sign, chance, SCORE.of(metric), NULL.of(metric));
    }

    public Quantity labelled(String other) {
        return new Quantity(metric, other, sign, chance, map, nulls);
    }

    /** Where a test looks for an effect. */
    public Tail tail() {
        return sign > 0 ? Tail.GREATER : Tail.LESS;
    }
}
