package org.neurolane.internal.kernels.cpu.solvers;

import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Cholesky;
import org.neurolane.internal.kernels.cpu.algebra.Gram;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;

/** For kernels and many features: an iteration is one product with the smoother K (K + I/ρ)⁻¹. */
final class TrialSpace implements Space {
    private final Primitives primitives;
    private final Problem problem;
    private final Matrix kernel;
    private final double[][] kernelRows;
    private final int trials;
    private final double level;
    /** 1 for each trial if there is an intercept, else 0. */
    private final float[] ones;
    /** What centring took from each row of the kernel. */
    private final float[] means;

    TrialSpace(Primitives primitives, Problem problem, boolean intercept) {
        this.primitives = primitives;
        this.problem = problem;
        Matrix data = problem.data();
        trials = data.rows();
        ones = new float[Matrix.padded(trials)];
        Arrays.fill(ones, 0, trials, intercept ? 1 : 0);
        means = new float[ones.length];
        kernel = problem.isKernel() ? centred(data, means) : Gram.full(primitives, data, data.transposed());
        level = Gram.trace(kernel) / trials;
        kernelRows = new double[trials][];
    }

    /** Removes the means of rows and columns if there is an intercept, and leaves them in {@code means}. */
    private Matrix centred(Matrix raw, float[] means) {
        int stride = raw.stride();
        for (int i = 0; i < trials; i++) {
            means[i] = primitives.dot(raw.data(), i * stride, ones, 0, stride) / trials;
        }
        float grandMean = primitives.dot(means, 0, ones, 0, stride) / trials;
        var centred = new Matrix(trials, trials);
        for (int i = 0; i < trials; i++) {
            centred.copyRow(i, raw, i);
            primitives.combine(-1, means, 0, 1, centred.data(), i * stride, stride);
            primitives.combine(grandMean - means[i], ones, 0, 1, centred.data(), i * stride, stride);
        }
        return centred;
    }

    @Override
    public int trials() {
        return trials;
    }

    @Override
    public int width() {
        return trials;
    }

    @Override
    public double level() {
        return level;
    }

    @Override
    public double work() {
        return (double) trials * trials;
    }

    @Override
    public void addCoefficients(List<Lane> lanes, Matrix duals, Matrix coefficients) {
        primitives.combine(1, duals.data(), 0, 1, coefficients.data(), 0, lanes.size() * duals.stride());
    }

    @Override
    public Submatrices submatrices(int lanes) {
        return new Submatrices.Gathered(kernel);
    }

    @Override
    public Smoother smoother(double rho) {
        var cholesky = new Cholesky(primitives, kernel, 1 / rho);
        float shift = (float) cholesky.shift();
        Matrix smoother = cholesky.inverse();
        int stride = smoother.stride();
        primitives.combine(0, smoother.data(), 0, -shift, smoother.data(), 0, smoother.data().length);
        for (int i = 0; i < trials; i++) {
            smoother.set(i, i, smoother.get(i, i) + 1);
        }
        // The constant vector is the centred kernel's null vector, where the inverse is least accurate.
        Matrix exact = centred(smoother, new float[stride]);
        return new Smoother() {
            @Override
            public void apply(Matrix v, int rows, Matrix coefficients, Matrix fitted) {
                primitives.multiply(v, rows, exact, fitted);
            }

            @Override
            public float penalty(Matrix v, int row, Lane lane, Matrix coefficients, Matrix fitted) {
                coefficients.copyRow(row, v, row);
                primitives.combine(-lane.intercept, ones, 0, 1, coefficients.data(), row * stride, stride);
                primitives.combine(
                        -1 / shift, fitted.data(), row * stride, 1 / shift, coefficients.data(), row * stride, stride);
                return primitives.dot(coefficients, row, fitted, row);
            }
        };
    }

    @Override
    public void distances(
            Matrix duals, int count, float cost, List<Lane> lanes, Matrix coefficients, int[] rows, float[] distances) {
        var differences = new Matrix(count, trials);
        int stride = differences.stride();
        for (int i = 0; i < count; i++) {
            differences.copyRow(i, duals, i);
            primitives.combine(1, coefficients.data(), rows[i] * stride, -cost, differences.data(), i * stride, stride);
        }
        Matrix fitted = fitted(differences);
        for (int i = 0; i < count; i++) {
            distances[i] = primitives.dot(differences, i, fitted, i);
        }
    }

    @Override
    public Matrix fitted(Matrix coefficients) {
        return primitives.multiply(coefficients, kernel);
    }

    @Override
    public double[] fitted(double[] duals) {
        double[] fitted = new double[trials];
        for (int trial = 0; trial < trials; trial++) {
            if (duals[trial] != 0) {
                Doubles.add(duals[trial], kernelRow(trial), fitted);
            }
        }
        return fitted;
    }

    @Override
    public double[] kernelRow(int trial) {
        if (kernelRows[trial] == null) {
            kernelRows[trial] = kernel.doubles(trial);
        }
        return kernelRows[trial];
    }

    /** A polynomial kernel raises a trial's length to a power, and its decision value with it. */
    @Override
    public double leverage(int trial) {
        return problem.isKernel() ? Math.sqrt(Math.max(1, kernel.get(trial, trial) / level)) : 1;
    }

    @Override
    public Matrix coefficients(double[] duals) {
        var coefficients = new Matrix(1, trials);
        for (int trial = 0; trial < trials; trial++) {
            coefficients.set(0, trial, (float) duals[trial]);
        }
        return coefficients;
    }

    @Override
    public Fits finish(Fits coefficients) {
        Matrix dual = coefficients.weights();
        if (!problem.isKernel()) {
            return new Fits(
                    primitives.multiply(dual, problem.data()), coefficients.intercepts(), coefficients.outcomes());
        }
        for (int row = 0; row < dual.rows(); row++) {
            coefficients.intercepts()[row] -= primitives.dot(dual.data(), row * dual.stride(), means, 0, dual.stride());
        }
        return coefficients;
    }
}
