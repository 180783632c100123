package org.neurolane.internal.engine.spectral;

import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.sparse.Vectors;

/**
 * The short-time amplitude spectra of components.
 *
 * @param values {@code [window][component * bins + bin]}
 */
record Magnitudes(float[][] values, int components, int bins) {
    int windows() {
        return values.length;
    }

    /** Copies one component's spectrum in one window. */
    double[] spectrum(int window, int component, double[] into) {
        float[] row = values[window];
        int from = component * bins;
        for (int bin = 0; bin < bins; bin++) {
            into[bin] = row[from + bin];
        }
        return into;
    }

    /** A number for each window, from one component's spectrum. */
    double[] map(int component, ToDoubleFunction<double[]> feature) {
        double[] spectrum = new double[bins];
        return Each.doubles(windows(), window -> feature.applyAsDouble(spectrum(window, component, spectrum)));
    }

    /** One component's mean spectrum over some windows. */
    double[] mean(int component, IntPredicate included) {
        double[] spectrum = new double[bins];
        double[] sum = new double[bins];
        int[] windows = Each.where(windows(), included);
        for (int window : windows) {
            Vectors.addScaled(1.0 / windows.length, spectrum(window, component, spectrum), sum);
        }
        return sum;
    }

    /** A component's mean spectrum in one class, minus that in all the others. */
    double[] contrast(int component, int[] labels, int label) {
        double[] contrast = mean(component, window -> labels[window] == label);
        Vectors.addScaled(-1, mean(component, window -> labels[window] != label), contrast);
        return contrast;
    }
}
