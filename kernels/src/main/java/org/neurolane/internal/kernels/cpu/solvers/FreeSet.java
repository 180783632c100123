package org.neurolane.internal.kernels.cpu.solvers;

/**
 * The trials whose dual variables {@link ActiveSet} may move, and the Cholesky factor L of their kernel matrix, which
 * is updated as they come and go.
 *
 * <p>The matrix is K + level × 11ᵀ + ridge × I. The second term stands for the intercept: it changes no step that keeps
 * Σ a. The ridge turns a direction without curvature into a very long step, which a bound then stops.
 */
final class FreeSet {
    private final Space space;
    private final double level;
    private final int[] trials;
    /** [place][place]: the rows of L. */
    private final double[][] lower;

    private int size;
    private double ridge;

    FreeSet(Space space, double level) {
        this.space = space;
        this.level = level;
        trials = new int[space.trials()];
        lower = new double[space.trials()][];
        ridge = 1e-11 * level;
    }

    int size() {
        return size;
    }

    int trial(int place) {
        return trials[place];
    }

    /** Where a kernel in single precision leaves the matrix indefinite, the ridge is raised. */
    void add(int trial) {
        trials[size++] = trial;
        for (int place = size - 1; place < size; place++) {
            if (!factorise(place)) {
                ridge *= 10;
                place = -1;
            }
        }
    }

    private boolean factorise(int place) {
        double[] kernel = space.kernelRow(trials[place]);
        double[] row = new double[place + 1];
        for (int j = 0; j <= place; j++) {
            row[j] = kernel[trials[j]] + level;
        }
        forward(row, place);
        double pivot = row[place] + ridge - Doubles.dot(row, row, place);
        row[place] = Math.sqrt(pivot);
        lower[place] = row;
        return pivot > ridge / 2;
    }

    /** The later rows move up, and Givens rotations clear what they then have right of the diagonal. */
    void remove(int place) {
        size--;
        System.arraycopy(trials, place + 1, trials, place, size - place);
        System.arraycopy(lower, place + 1, lower, place, size - place);
        for (int j = place; j < size; j++) {
            double length = Math.sqrt(lower[j][j] * lower[j][j] + lower[j][j + 1] * lower[j][j + 1]);
            double cosine = lower[j][j] / length;
            double sine = lower[j][j + 1] / length;
            for (int i = j; i < size; i++) {
                double left = lower[i][j];
                lower[i][j] = cosine * left + sine * lower[i][j + 1];
                lower[i][j + 1] = cosine * lower[i][j + 1] - sine * left;
            }
        }
    }

    /** Overwrites x[place] with (L Lᵀ)⁻¹ x. */
    void solve(double[] x) {
        forward(x, size);
        for (int i = size - 1; i >= 0; i--) {
            x[i] /= lower[i][i];
            for (int j = 0; j < i; j++) {
                x[j] -= x[i] * lower[i][j];
            }
        }
    }

    private void forward(double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = (x[i] - Doubles.dot(lower[i], x, i)) / lower[i][i];
        }
    }
}
