package org.neurolane.internal.io.present.draw;

import java.util.List;

/**
 * The values under an area, which the report shows on hover. Other renderers skip it.
 *
 * @param xs where each column, or each point, lies
 * @param ys where each row, or each point, lies; empty for curves
 * @param xNames the name of each column or point
 */
public record Probe(
        Kind kind, Box area, double[] xs, double[] ys, List<String> xNames, List<String> yNames, List<Layer> layers)
        implements Mark {
    public enum Kind {
        CURVES,
        MATRIX,
        POINTS
    }

    /** One value for each column, cell or point. */
    public record Layer(String name, float[] values) {}

    public static Probe curves(Box area, double[] xs, List<String> names, List<Layer> layers) {
        return new Probe(Kind.CURVES, area, xs, new double[0], names, List.of(), layers);
    }

    public static Probe points(Box area, double[] xs, double[] ys, List<String> names, List<Layer> layers) {
        return new Probe(Kind.POINTS, area, xs, ys, names, List.of(), layers);
    }
}
