package org.neurolane.internal.engine.settings;

import static org.neurolane.internal.engine.data.InputProblem.require;

import java.util.Arrays;
import org.neurolane.internal.engine.data.Labels;

/** A band of {@code --band-power}, by its edges in hertz, at which a quarter of the power passes. */
public record PowerBand(double low, double high) {
    public PowerBand {
        require(
                low > 0 && high > low && Double.isFinite(high),
                "--band-power needs a frequency above 0 and a higher one, not %s and %s.",
                "",
                low,
                high);
    }

    /** From {@code 8-12}. */
    static PowerBand parse(Object text) {
        double[] edges = Arrays.stream(text.toString().split("(?<![eE])-", -1))
                .mapToDouble(edge -> Labels.number(edge.strip()).orElse(Double.NaN))
                .toArray();
        require(
                edges.length == 2 && !Double.isNaN(edges[0] + edges[1]),
                "--band-power cannot be '%s'.",
                "Give bands in hertz, such as 8-12,13-30.",
                text);
        return new PowerBand(edges[0], edges[1]);
    }

    @Override
    public String toString() {
        return Labels.of(low) + "-" + Labels.of(high);
    }
}
