package org.neurolane.internal.engine.preprocess;

import java.util.Arrays;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;

/**
 * Multivariate noise normalisation (Guggenmos, Sterzer and Cichy 2018): the channels are multiplied by the symmetric
 * inverse root of their covariance within classes.
 *
 * @param matrix channels × channels, taking stored features to whitened ones
 * @param perChannel the features that one channel gives; each is whitened by itself
 */
public record Whitening(Matrix matrix, Matrix transpose, int perChannel) implements Mapping {
    public Whitening(Matrix matrix, int perChannel) {
        this(matrix, matrix.transposed(), perChannel);
    }

    /** Fills and returns {@code whitened} with some examples of a strip. Each is [channel][sample][16], so one product mixes its channels at all times. */
    public float[] apply(Primitives primitives, float[] strip, int[] examples, float[] whitened) {
        primitives.multiplyEach(transpose, strip, examples, perChannel * Matrix.PANEL, whitened);
        return whitened;
    }

    @Override
    public Matrix apply(Primitives primitives, Matrix x) {
        return mix(primitives, x, matrix);
    }

    @Override
    public Fits pullBack(Primitives primitives, Fits fits) {
        return new Fits(mix(primitives, fits.weights(), transpose), fits.intercepts(), fits.outcomes());
    }

    private Matrix mix(Primitives primitives, Matrix x, Matrix mixing) {
        if (perChannel == 1) {
            return primitives.multiply(x, mixing);
        }
        var mixed = new Matrix(x.rows(), x.columns());
        for (int sample = 0; sample < perChannel; sample++) {
            Matrix product = primitives.multiply(channels(x, sample, perChannel), mixing);
            for (int row = 0; row < x.rows(); row++) {
                for (int channel = 0; channel < product.columns(); channel++) {
                    mixed.set(row, channel * perChannel + sample, product.get(row, channel));
                }
            }
        }
        return mixed;
    }

    /** One sample of each channel. */
    static Matrix channels(Matrix x, int sample, int perChannel) {
        if (perChannel == 1) {
            return x;
        }
        var channels = new Matrix(x.rows(), x.columns() / perChannel);
        for (int row = 0; row < x.rows(); row++) {
            for (int channel = 0; channel < channels.columns(); channel++) {
                channels.set(row, channel, x.get(row, channel * perChannel + sample));
            }
        }
        return channels;
    }

    /** What the whitened features are: of one kind, and without a unit. */
    public FeatureUnits units() {
        int features = matrix.rows() * perChannel;
        double[] ones = new double[features];
        Arrays.fill(ones, 1);
        return new FeatureUnits(new double[features], ones, new int[features], perChannel);
    }
}
