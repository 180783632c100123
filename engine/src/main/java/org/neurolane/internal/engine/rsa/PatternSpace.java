package org.neurolane.internal.engine.rsa;

import java.util.function.IntToDoubleFunction;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.preprocess.Mapping;
import org.neurolane.internal.engine.preprocess.Moments;
import org.neurolane.internal.engine.preprocess.Scaler;
import org.neurolane.internal.engine.preprocess.Whitening;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * Where class means are compared in one fold: the pattern of stored features x is unit × (mapping(x) + centre).
 */
record PatternSpace(Mapping mapping, double unit, float[] centre) {
    /** A pattern whose variance is below this share of its parts' mean square is flat but for rounding. */
    private static final double FLAT = 1e-11;

    static PatternSpace of(Scaler scaler) {
        return new PatternSpace(scaler.mapping(), scaler.unit(), scaler.centre());
    }

    static PatternSpace of(Primitives host, Whitening whitening, FeatureUnits units) {
        var offsets = new Matrix(1, units.offsets().length);
        for (int feature = 0; feature < offsets.columns(); feature++) {
            offsets.set(0, feature, (float) (units.offsets()[feature] / units.units()[feature]));
        }
        return new PatternSpace(whitening, 1, whitening.apply(host, offsets).data());
    }

    /** For each pair, (aᵢ − aⱼ) · (bᵢ − bⱼ), where a are the training means and b the test means. */
    IntToDoubleFunction euclidean(Primitives host, FoldMeans means, Pairs pairs) {
        Matrix products = host.multiply(
                centred(host, means.train(), means),
                centred(host, means.test(), means).transposed());
        return pair -> {
            int i = pairs.first(pair);
            int j = pairs.second(pair);
            return unit
                    * unit
                    * ((double) products.get(i, i) + products.get(j, j) - products.get(i, j) - products.get(j, i));
        };
    }

    /** Without the response that the classes share, which would cancel and take the precision along. */
    private Matrix centred(Primitives host, Matrix stored, FoldMeans means) {
        Matrix patterns = mapping.apply(host, stored);
        int[] tested = Each.where(stored.rows(), c -> means.tested()[c]);
        float[] shared = Moments.of(host, patterns, tested).means();
        for (int c : tested) {
            host.combine(-1, shared, 0, 1, patterns.data(), c * patterns.stride(), shared.length);
        }
        return patterns;
    }

    /**
     * For each pair, 1 minus the cross-validated correlation, with the floors of Guggenmos, Sterzer and Cichy (2018)
     * under its variances. NaN where a pattern is flat.
     */
    IntToDoubleFunction pearson(Primitives host, FoldMeans means, Pairs pairs) {
        Matrix train = deviations(mapping.apply(host, means.train()));
        Matrix products = host.multiply(
                train, deviations(mapping.apply(host, means.test())).transposed());
        double[] plain = Each.doubles(train.rows(), c -> host.dot(train, c, train, c));
        return pair -> {
            int i = pairs.first(pair);
            int j = pairs.second(pair);
            double crossed =
                    Math.max(products.get(i, i), 0.1 * plain[i]) * Math.max(products.get(j, j), 0.1 * plain[j]);
            double scale = Math.max(Math.sqrt(crossed), 0.25 * Math.sqrt(plain[i] * plain[j]));
            return 1 - Math.clamp((products.get(i, j) + products.get(j, i)) / 2.0 / scale, -1, 1);
        };
    }

    /** Turns mapped means into their patterns' deviations from the mean over features. */
    private Matrix deviations(Matrix mapped) {
        int features = mapped.columns();
        for (int c = 0; c < mapped.rows(); c++) {
            double mean = 0;
            double parts = 0;
            for (int f = 0; f < features; f++) {
                mean += ((double) mapped.get(c, f) + centre[f]) / features;
                parts += (double) mapped.get(c, f) * mapped.get(c, f) + (double) centre[f] * centre[f];
            }
            double squares = 0;
            for (int f = 0; f < features; f++) {
                double deviation = (double) mapped.get(c, f) + centre[f] - mean;
                squares += deviation * deviation;
                mapped.set(c, f, (float) deviation);
            }
            if (squares <= FLAT * parts) {
                mapped.set(c, 0, Float.NaN);
            }
        }
        return mapped;
    }
}
