package org.neurolane.internal.engine.preprocess;

import java.util.Arrays;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * A scaling, fitted on training examples. Solvers want centred features of unit size, whatever the user asked for, so
 * the rest is kept apart: the features that the settings describe are unit × (mapped + centre).
 */
public record Scaler(Affine mapping, double unit, float[] centre) {

    /** A feature that is constant in training is left out, by a scale of 0. */
    public static Scaler fit(Primitives primitives, Scaling scaling, Matrix x, int[] rows, FeatureUnits units) {
        Moments moments = Moments.of(primitives, x, rows);
        int features = x.columns();
        // The described features are stored × gain + bias.
        double[] gains = new double[features];
        double[] biases = new double[features];
        if (scaling == Scaling.TRAIN) {
            float[] scale = new float[x.stride()];
            for (int feature = 0; feature < features; feature++) {
                float variance = moments.variances()[feature];
                scale[feature] = variance > 0 ? (float) (1 / Math.sqrt(variance)) : 0;
            }
            return new Scaler(new Affine(moments.means(), scale), 1, new float[scale.length]);
        }
        double[] kindScales = kindScales(moments, units);
        for (int feature = 0; feature < features; feature++) {
            gains[feature] = units.units()[feature] * kindScales[units.kinds()[feature]];
            biases[feature] = units.offsets()[feature] * kindScales[units.kinds()[feature]];
        }
        if (scaling != Scaling.NONE) {
            mapRange(x, rows, scaling == Scaling.MIN_MAX, gains, biases);
        }
        return normalised(moments, gains, biases);
    }

    /** Factors from stored features to the input's proportions at unit size, with sensor types on one scale. */
    static float[] proportions(Primitives primitives, Matrix x, FeatureUnits units) {
        Moments moments = Moments.of(primitives, x, Each.index(x.rows()));
        double[] kindScales = kindScales(moments, units);
        double[] gains =
                Each.doubles(x.columns(), feature -> units.units()[feature] * kindScales[units.kinds()[feature]]);
        double largest = Arrays.stream(gains).max().orElseThrow();
        float[] scale = new float[x.stride()];
        for (int feature = 0; feature < gains.length; feature++) {
            scale[feature] = (float) (gains[feature] / largest);
        }
        return scale;
    }

    /** With several sensor types, what brings each to a mean variance of 1. */
    private static double[] kindScales(Moments moments, FeatureUnits units) {
        int kinds = Arrays.stream(units.kinds()).max().orElseThrow() + 1;
        double[] variances = new double[kinds];
        int[] counts = new int[kinds];
        for (int feature = 0; feature < units.kinds().length; feature++) {
            double unit = units.units()[feature];
            variances[units.kinds()[feature]] += moments.variances()[feature] * unit * unit;
            counts[units.kinds()[feature]]++;
        }
        boolean mixed = Arrays.stream(counts).filter(count -> count > 0).count() > 1;
        return Each.doubles(
                kinds, kind -> mixed && variances[kind] > 0 ? Math.sqrt(counts[kind] / variances[kind]) : 1);
    }

    /** To 0 to 1 for each feature, or to −1 to 1 for all together. */
    private static void mapRange(Matrix x, int[] rows, boolean each, double[] gains, double[] biases) {
        float[] least = x.row(rows[0]);
        float[] most = x.row(rows[0]);
        for (int row : rows) {
            for (int feature = 0; feature < gains.length; feature++) {
                float value = x.get(row, feature);
                least[feature] = value < least[feature] ? value : least[feature];
                most[feature] = value > most[feature] ? value : most[feature];
            }
        }
        double[] lows = Each.doubles(gains.length, f -> least[f] * gains[f] + biases[f]);
        double[] highs = Each.doubles(gains.length, f -> most[f] * gains[f] + biases[f]);
        double lowest = Arrays.stream(lows).min().orElseThrow();
        double highest = Arrays.stream(highs).max().orElseThrow();
        for (int feature = 0; feature < gains.length; feature++) {
            double low = each ? lows[feature] : lowest;
            double range = (each ? highs[feature] : highest) - low;
            double factor = range > 0 ? (each ? 1 : 2) / range : 0;
            gains[feature] *= factor;
            biases[feature] = (biases[feature] - low) * factor - (each ? 0 : 1);
        }
    }

    private static Scaler normalised(Moments moments, double[] gains, double[] biases) {
        double squares = 0;
        for (int feature = 0; feature < gains.length; feature++) {
            squares += moments.variances()[feature] * gains[feature] * gains[feature];
        }
        double unit = squares > 0 ? Math.sqrt(squares / gains.length) : 1;
        float[] scale = new float[moments.means().length];
        float[] centre = new float[scale.length];
        for (int feature = 0; feature < gains.length; feature++) {
            scale[feature] = moments.variances()[feature] > 0 ? (float) (gains[feature] / unit) : 0;
            centre[feature] = (float) ((moments.means()[feature] * gains[feature] + biases[feature]) / unit);
        }
        return new Scaler(new Affine(moments.means(), scale), unit, centre);
    }
}
