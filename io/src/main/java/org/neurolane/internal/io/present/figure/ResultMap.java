package org.neurolane.internal.io.present.figure;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.bands.BandsAssembly;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.io.present.chart.Band;
import org.neurolane.internal.io.present.chart.ColourScale;
import org.neurolane.internal.io.present.chart.Range;

/**
 * A map of any analysis, with what figures need to know about it.
 *
 * @param quantity what its values are, for an axis
 * @param centre the value without an effect, or NaN
 * @param sign 1 if an effect raises the values, −1 if it lowers them
 */
record ResultMap(
        String quantity,
        double centre,
        int sign,
        ResultAxes axes,
        float[] values,
        @Nullable Band error,
        @Nullable Significance significance) {
    /** The main map of a result, for one of its metrics. */
    static ResultMap of(Result result, String metric, FigureOptions options) {
        Description description = result.description();
        ArraySource arrays = result.arrays();
        boolean group = description.text("analysis").equals("group");
        String array = array(description, metric);
        String measure = group ? description.text("measure") : array.substring(0, array.indexOf('_'));
        String quantity = switch (measure) {
            case "difference" -> "Change in " + Words.inline(Words.metric(metric));
            case "patterns" -> "Pattern strength (z)";
            case "weights" -> "Weight strength (z)";
            default -> Words.quantity(description, metric);
        };
        ResultAxes axes = ResultAxes.of(result, arrays.shape(array));
        float[] values = arrays.floats(array);
        boolean removed = measure.equals("difference")
                && !description
                        .child(group ? "source_settings" : "settings")
                        .text("mode")
                        .equals("pass");
        return new ResultMap(
                quantity,
                description.child("chance").number(metric),
                metric.equals("mse") == removed ? 1 : -1,
                axes,
                values,
                group ? Values.around("± s.e.m.", values, arrays.floats("sem")) : null,
                Significance.of(result, metric, options));
    }

    static String array(Description description, String metric) {
        return switch (description.text("analysis")) {
            case "group" -> "mean";
            case "bands" -> BandsAssembly.measure(description) + "_" + metric;
            default -> "score_" + metric;
        };
    }

    /** Other values on the same axes, with the same cells marked. */
    ResultMap with(String otherQuantity, double otherCentre, float[] otherValues, @Nullable Band otherError) {
        return new ResultMap(otherQuantity, otherCentre, sign, axes, otherValues, otherError, significance);
    }

    ResultMap marked(@Nullable Significance other) {
        return new ResultMap(quantity, centre, sign, axes, values, error, other);
    }

    ResultMap diagonal() {
        return select(axes.diagonal(), axes::diagonal);
    }

    ResultMap layer(int layer) {
        return select(axes.layer(), map -> Values.row(map, layer, axes.layer().cells()));
    }

    /** One band's channels, of a map that has both axes. */
    ResultMap band(Result result, int band) {
        ResultAxes channels = axes.band(result);
        return select(channels, map -> Values.row(map, band, channels.cells()));
    }

    private ResultMap select(ResultAxes remaining, UnaryOperator<float[]> selection) {
        return new ResultMap(
                quantity,
                centre,
                sign,
                remaining,
                selection.apply(values),
                error == null
                        ? null
                        : new Band(error.name(), selection.apply(error.lower()), selection.apply(error.upper())),
                significance == null ? null : significance.map(selection));
    }

    /** The layer and the time of the best value on the diagonal, as a row-major index. */
    int peak() {
        return Values.extreme(axes.diagonal(values), sign);
    }

    int peakTime() {
        return peak() % axes.times().size();
    }

    ColourScale scale(FigureOptions options) {
        return options.scale(quantity, Range.of(values), centre);
    }
}
