package org.neurolane.internal.kernels.cpu.solvers;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Cholesky;
import org.neurolane.internal.kernels.cpu.algebra.Gram;
import org.neurolane.internal.kernels.decoding.Fits;

/** For few features: an iteration is w = v X (XᵀX + I/ρ)⁻¹, then f = w Xᵀ. */
final class FeatureSpace implements Space {
    private final Primitives primitives;
    private final Matrix x;
    private final Matrix transpose;
    private final Matrix gram;
    private final double[][] kernel;
    private final double[][] features;
    private final boolean lags;
    private final @Nullable Penalty scaling;
    private Matrix differences;

    /** With {@code lags}, a row of v goes on with what {@link Penalty#lag} gives. */
    FeatureSpace(Primitives primitives, Matrix x, boolean lags) {
        this.lags = lags;
        scaling = null;
        this.primitives = primitives;
        this.x = x;
        transpose = x.transposed();
        gram = Gram.upper(primitives, transpose, x);
        kernel = new double[x.rows()][];
        features = new double[x.columns()][];
        differences = new Matrix(0, x.columns());
    }

    private FeatureSpace(FeatureSpace shared, Penalty scaling) {
        this.scaling = scaling;
        lags = false;
        primitives = shared.primitives;
        x = shared.x;
        transpose = shared.transpose;
        gram = shared.gram;
        kernel = new double[x.rows()][];
        features = shared.features;
        differences = shared.differences;
    }

    @Override
    public Space seenBy(Lane lane) {
        return lane.scaling == null ? this : new FeatureSpace(this, lane.scaling);
    }

    @Override
    public int inputs() {
        return lags ? transpose.stride() + width() : trials();
    }

    @Override
    public int trials() {
        return x.rows();
    }

    @Override
    public int width() {
        return x.columns();
    }

    @Override
    public double level() {
        return Gram.trace(gram) / x.rows();
    }

    @Override
    public double work() {
        return (double) width() * (inputs() + trials());
    }

    @Override
    public void addCoefficients(List<Lane> lanes, Matrix duals, Matrix coefficients) {
        var sums = new Matrix(lanes.size(), width());
        primitives.multiply(duals, lanes.size(), x, sums);
        for (int row = 0; row < lanes.size(); row++) {
            Penalty penalty = lanes.get(row).scaling;
            if (penalty != null) {
                penalty.divide(sums, row);
            }
        }
        primitives.combine(1, sums.data(), 0, 1, coefficients.data(), 0, sums.data().length);
    }

    /** Both ways give the same bits. A lane takes about 2p² of the n² products. */
    @Override
    public Submatrices submatrices(int lanes) {
        return !lags
                        && trials() <= Submatrices.MOST_GATHERED
                        && (long) lanes * width() * width() > (long) trials() * trials()
                ? new Submatrices.Gathered(primitives.multiply(x, transpose))
                : new Submatrices.Multiplied(primitives, x);
    }

    @Override
    public Smoother smoother(double rho) {
        var cholesky = new Cholesky(primitives, gram, 1 / rho);
        var solved = new Matrix(width(), inputs());
        for (int feature = 0, length = transpose.stride(); feature < width(); feature++) {
            System.arraycopy(transpose.data(), feature * length, solved.data(), feature * solved.stride(), length);
            if (lags) {
                solved.set(feature, length + feature, (float) cholesky.shift());
            }
        }
        cholesky.solve(solved);
        Matrix regression = solved.transposed();
        return new Smoother() {
            @Override
            public void apply(Matrix v, int rows, Matrix coefficients, Matrix fitted) {
                primitives.multiply(v, rows, regression, coefficients);
                primitives.multiply(coefficients, rows, transpose, fitted);
            }

            @Override
            public float penalty(Matrix v, int row, Lane lane, Matrix coefficients, Matrix fitted) {
                return squaredLength(lane, coefficients, row);
            }
        };
    }

    @Override
    public void distances(
            Matrix duals, int count, float cost, List<Lane> lanes, Matrix coefficients, int[] rows, float[] distances) {
        if (differences.rows() < count) {
            differences = new Matrix(duals.rows(), x.columns());
        }
        primitives.multiply(duals, count, x, differences);
        int stride = differences.stride();
        for (int i = 0; i < count; i++) {
            Lane lane = lanes.get(rows[i]);
            if (lane.scaling != null) {
                lane.scaling.divide(differences, i);
            }
            primitives.combine(1, coefficients.data(), rows[i] * stride, -cost, differences.data(), i * stride, stride);
            distances[i] = squaredLength(lane, differences, i);
        }
    }

    private float squaredLength(Lane lane, Matrix weights, int row) {
        return lane.scaling == null ? primitives.dot(weights, row, weights, row) : lane.scaling.of(weights, row);
    }

    private double inversePenalty(int feature) {
        return scaling == null ? 1 : scaling.inverse(feature);
    }

    @Override
    public Matrix fitted(Matrix coefficients) {
        return primitives.multiply(coefficients, transpose);
    }

    /** In double precision: with a large C, w is what is left of large terms that cancel. */
    @Override
    public double[] kernelRow(int trial) {
        if (kernel[trial] == null) {
            double[] row = new double[trials()];
            for (int feature = 0; feature < width(); feature++) {
                double[] values = feature(feature);
                Doubles.add(values[trial] * inversePenalty(feature), values, row);
            }
            kernel[trial] = row;
        }
        return kernel[trial];
    }

    @Override
    public double[] fitted(double[] duals) {
        double[] fitted = new double[trials()];
        for (int feature = 0; feature < width(); feature++) {
            Doubles.add(weight(feature, duals), feature(feature), fitted);
        }
        return fitted;
    }

    private double weight(int feature, double[] duals) {
        return Doubles.dot(duals, feature(feature), duals.length) * inversePenalty(feature);
    }

    private double[] feature(int feature) {
        if (features[feature] == null) {
            features[feature] = transpose.doubles(feature);
        }
        return features[feature];
    }

    @Override
    public Matrix coefficients(double[] duals) {
        var weights = new Matrix(1, width());
        for (int feature = 0; feature < width(); feature++) {
            weights.set(0, feature, (float) weight(feature, duals));
        }
        return weights;
    }

    @Override
    public Fits finish(Fits coefficients) {
        return coefficients;
    }
}
