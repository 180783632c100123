package org.neurolane.internal.engine.features;

import java.util.Arrays;

/** The not-a-knot cubic spline (de Boor 1978), which through two or three points is a line or a parabola. */
final class Spline {
    private Spline() {}

    /** The spline through some samples, at every sample. The end pieces continue beyond the outer knots. */
    static double[] through(double[] x, int[] knots) {
        int pieces = knots.length - 1;
        double[] widths = new double[pieces];
        double[] slopes = new double[pieces];
        Arrays.setAll(widths, i -> knots[i + 1] - knots[i]);
        Arrays.setAll(slopes, i -> (x[knots[i + 1]] - x[knots[i]]) / widths[i]);
        double[] bends = secondDerivatives(widths, slopes);
        double[] curve = new double[x.length];
        for (int t = 0, i = 0; t < x.length; t++) {
            i += i < pieces - 1 && t == knots[i + 1] ? 1 : 0;
            double u = t - knots[i];
            double start = slopes[i] - widths[i] * (2 * bends[i] + bends[i + 1]) / 6;
            curve[t] = x[knots[i]] + u * (start + u * (bends[i] / 2 + u * (bends[i + 1] - bends[i]) / (6 * widths[i])));
        }
        return curve;
    }

    private static double[] secondDerivatives(double[] h, double[] slopes) {
        int n = h.length;
        double[] m = new double[n + 1];
        if (n < 3) {
            Arrays.fill(m, n == 1 ? 0 : 2 * (slopes[1] - slopes[0]) / (h[0] + h[1]));
            return m;
        }
        // The third derivative is continuous at the second and last but one knot, which removes the outer unknowns.
        double first = h[0] / h[1];
        double last = h[n - 1] / h[n - 2];
        double[] ratios = new double[n];
        for (int i = 1; i < n; i++) {
            double below = h[i - 1] - (i == n - 1 ? h[i] * last : 0);
            double above = h[i] - (i == 1 ? h[0] * first : 0);
            double pivot = 2 * (h[i - 1] + h[i])
                    + (i == 1 ? h[0] * (1 + first) : 0)
                    + (i == n - 1 ? h[i] * (1 + last) : 0)
                    - below * ratios[i - 1];
            ratios[i] = above / pivot;
            m[i] = (6 * (slopes[i] - slopes[i - 1]) - below * m[i - 1]) / pivot;
        }
        for (int i = n - 2; i > 0; i--) {
            m[i] -= ratios[i] * m[i + 1];
        }
        m[0] = m[1] + first * (m[1] - m[2]);
        m[n] = m[n - 1] + last * (m[n - 1] - m[n - 2]);
        return m;
    }
}
