package org.neurolane.internal.engine.result;

import org.neurolane.internal.engine.data.Description;

/**
 * How a fit of Fourier-ICA went.
 *
 * @param objectives [restarts]
 */
public record IcaFit(
        int rank, int components, int windows, int outliers, int iterations, boolean converged, double[] objectives) {
    /** From the {@code ica} of result.json. */
    public static IcaFit of(Description fit) {
        return new IcaFit(
                (int) fit.integer("rank"),
                (int) fit.integer("components"),
                (int) fit.integer("windows"),
                (int) fit.integer("outliers"),
                (int) fit.integer("iterations"),
                fit.flag("converged"),
                fit.numbers("objectives"));
    }

    public Description describe() {
        return new Description()
                .put("rank", rank)
                .put("components", components)
                .put("windows", windows)
                .put("outliers", outliers)
                .put("iterations", iterations)
                .put("converged", converged)
                .put("objectives", objectives);
    }
}
