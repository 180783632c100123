package org.neurolane.internal.io.present.figure;

import org.jspecify.annotations.Nullable;
import org.neurolane.internal.io.present.chart.ColourScale;
import org.neurolane.internal.io.present.chart.Dimension;
import org.neurolane.internal.io.present.chart.Range;
import org.neurolane.internal.io.present.draw.Box;

/**
 * What a user may choose about figures.
 *
 * @param interactive whether the figures go into the report
 * @param metric the one metric to draw; empty for all
 * @param alpha the level of significance; NaN for the result's own, or else 0.05
 * @param range the limits of the value axis or the colour scale
 * @param size the plot area in points
 */
public record FigureOptions(
        boolean interactive,
        String metric,
        Marking marking,
        double alpha,
        @Nullable Range range,
        @Nullable Box size,
        ClassStyles classes,
        GeometryOptions geometry) {
    /** Which of one subject's p-values mark significance. A group has only one kind. */
    public enum Marking {
        CLUSTER,
        MAX,
        UNCORRECTED,
        NONE
    }

    public static FigureOptions defaults(boolean interactive) {
        return new FigureOptions(
                interactive, "", Marking.CLUSTER, Double.NaN, null, null, ClassStyles.NONE, GeometryOptions.DEFAULT);
    }

    FigureOptions within(Range limits) {
        return new FigureOptions(interactive, metric, marking, alpha, limits, size, classes, geometry);
    }

    /** The plot area: as the user chose it, or else this. */
    Box area(double width, double height) {
        return size == null ? new Box(0, 0, width, height) : size;
    }

    /** The area of a chart over time. With its labels it is one and a half journal columns wide. */
    Box wide(Dimension along) {
        return area(along.size() == 1 ? 120 : interactive ? 440 : 330, 160);
    }

    Range limits(Range fitted) {
        return range == null ? fitted : range;
    }

    /** Centred on {@code centre} unless the user set limits, and sequential if it is NaN. */
    ColourScale scale(String title, Range values, double centre) {
        Range fitted = Double.isNaN(centre) ? values : values.centredOn(centre);
        // With many classes chance is near 0, and the key should not show scores below that.
        boolean share = centre > 0 && centre < 1 && values.low() >= 0 && values.high() <= 1;
        return ColourScale.around(
                title,
                limits(share ? new Range(Math.max(0, fitted.low()), Math.min(1, fitted.high())) : fitted),
                centre);
    }
}
