package org.neurolane.internal.io.present.figure;

import static java.util.Objects.requireNonNullElse;
import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.io.present.figure.FigureSettings.*;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.settings.Bounds;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.present.chart.ColourScale;
import org.neurolane.internal.io.present.chart.Dimension;
import org.neurolane.internal.io.present.chart.Range;
import org.neurolane.internal.io.present.draw.Box;

/**
 * The {@link FigureSettings}, as figures use them.
 *
 * @param interactive whether the figures go into the report
 */
public record FigureOptions(boolean interactive, Settings settings) {
    private static final double POINTS_PER_MILLIMETRE = 72 / 25.4;

    public static FigureOptions defaults(boolean interactive) {
        return new FigureOptions(interactive, Settings.of(FigureSettings.ALL));
    }

    FigureOptions within(Range limits) {
        return new FigureOptions(interactive, settings.with(VALUE_RANGE, new Bounds(limits.low(), limits.high())));
    }

    /** The limits that the user set for the value axis or the colour scale. */
    @Nullable
    Range range() {
        return settings.find(VALUE_RANGE)
                .map(limits -> new Range(limits.from(), limits.to()))
                .orElse(null);
    }

    ClassStyles classes() {
        Map<String, Integer> colours = new LinkedHashMap<>();
        for (String pair : settings.all(COLOURS)) {
            colours.put(
                    pair.substring(0, pair.indexOf('=')), ClassStyles.colour(pair.substring(pair.indexOf('=') + 1)));
        }
        settings.find(IMAGES)
                .ifPresent(folder -> require(Files.isDirectory(folder), "--images=%s is not a folder.", "", folder));
        return new ClassStyles(colours, settings.find(IMAGES).orElse(null));
    }

    /** The classes' indices in the chosen order. */
    int[] order(List<String> classes) {
        List<String> order = settings.find(CLASS_ORDER).orElse(classes);
        require(
                order.size() == classes.size() && order.containsAll(classes),
                "--order must name every class once.",
                "The classes are: %s.",
                classes);
        return Each.ints(order, classes::indexOf);
    }

    /** The plot area in points: as the user chose it, or else this. */
    Box area(double width, double height) {
        return settings.find(PLOT_SIZE)
                .map(size -> new Box(0, 0, size.from() * POINTS_PER_MILLIMETRE, size.to() * POINTS_PER_MILLIMETRE))
                .orElse(new Box(0, 0, width, height));
    }

    /** The area of a chart over time. With its labels it is one and a half journal columns wide. */
    Box wide(Dimension along) {
        return area(along.size() == 1 ? 120 : interactive ? 440 : 330, 160);
    }

    Range limits(Range fitted) {
        return requireNonNullElse(range(), fitted);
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
