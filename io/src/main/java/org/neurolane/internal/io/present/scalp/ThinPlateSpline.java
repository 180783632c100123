package org.neurolane.internal.io.present.scalp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The smoothest surface through values at scattered points (Duchon 1977), sampled on a square grid. */
final class ThinPlateSpline {
    /** Keeps the system solvable when points coincide or lie on a line. */
    private static final double RIDGE = 1e-6;

    private final int points;
    private final DMatrixRMaj inverse;

    /** For each point, and then for the three terms of a plane, its basis function on the grid. */
    private final float[][] basis;

    /** The grid's cells cover −reach to reach both ways, from the bottom left. */
    ThinPlateSpline(double[] xs, double[] ys, double reach, int side) {
        points = xs.length;
        inverse = new DMatrixRMaj(points + 3, points + 3);
        basis = new float[points + 3][side * side];
        for (int term = 0; term < points + 3; term++) {
            for (int point = 0; point < points; point++) {
                double value = basis(term, xs, ys, xs[point], ys[point]);
                inverse.set(point, term, value);
                inverse.set(term, point, value);
            }
            inverse.set(term, term, term < points ? RIDGE : -RIDGE);
            for (int cell = 0; cell < side * side; cell++) {
                int row = cell / side;
                double x = reach * ((2 * (cell % side) + 1.0) / side - 1);
                double y = reach * ((2 * row + 1.0) / side - 1);
                basis[term][cell] = (float) basis(term, xs, ys, x, y);
            }
        }
        CommonOps_DDRM.invert(inverse);
    }

    private static double basis(int term, double[] xs, double[] ys, double x, double y) {
        if (term >= xs.length) {
            return term == xs.length ? 1 : term == xs.length + 1 ? x : y;
        }
        double squared = (x - xs[term]) * (x - xs[term]) + (y - ys[term]) * (y - ys[term]);
        return squared == 0 ? 0 : squared * Math.log(squared);
    }

    float[] surface(float[] values) {
        float[] surface = new float[basis[0].length];
        for (int term = 0; term < basis.length; term++) {
            double weight = 0;
            for (int point = 0; point < points; point++) {
                weight += inverse.data[term * basis.length + point] * values[point];
            }
            add((float) weight, basis[term], surface);
        }
        return surface;
    }

    private static void add(float weight, float[] function, float[] surface) {
        for (int cell = 0; cell < surface.length; cell++) {
            surface[cell] += weight * function[cell];
        }
    }
}
