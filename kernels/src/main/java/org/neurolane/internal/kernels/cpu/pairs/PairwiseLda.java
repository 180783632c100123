package org.neurolane.internal.kernels.cpu.pairs;

import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.LedoitWolf;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Readout;

/**
 * Shrinkage LDA of every pair of classes. Each class's mean and scatter are computed once; a pair's own z-scoring,
 * Ledoit-Wolf shrinkage and weights follow from them, and equal those of the pair taken alone. With the scale D of a
 * pair, its scaled scatter is D (A + B) D, so only the squares of D enter.
 */
public final class PairwiseLda {
    /** With less shrinkage a factorisation is the better route. */
    private static final double LEAST_SHRINKAGE = 1e-3;

    private static final double MOST_SHRINKAGE = 1 - 1e-5;

    private final Primitives primitives;
    private final List<ClassMoments> classes;
    private final float[][] diagonals;
    private final int features;
    private final int pairs;
    private final Matrix differences;
    private final Matrix squaredScales;
    private final Matrix penalties;
    private final double[] levels;
    private final double[] shrinkages;
    private final Fits fits;

    private interface PairAction {
        void accept(int pair, int first, int second);
    }

    /** {@code members} are each class's training rows of x. */
    public PairwiseLda(Primitives primitives, Matrix x, int[][] members) {
        this.primitives = primitives;
        classes = Arrays.stream(members)
                .map(rows -> ClassMoments.of(primitives, x, rows))
                .toList();
        features = x.columns();
        pairs = members.length * (members.length - 1) / 2;
        diagonals = new float[members.length][features];
        for (int i = 0; i < members.length * features; i++) {
            diagonals[i / features][i % features] =
                    classes.get(i / features).scatter().get(i % features, i % features);
        }
        differences = new Matrix(pairs, features);
        squaredScales = new Matrix(pairs, features);
        penalties = new Matrix(pairs, features);
        levels = new double[pairs];
        shrinkages = new double[pairs];
        fits = Fits.empty(pairs, features);
    }

    /**
     * One model for each pair, in {@link Readout#pair}'s order, for the features as they are in x. A pair that this
     * route does not suit is marked as unconverged.
     *
     * @param gains what to multiply each feature by; empty to z-score the features within each pair
     * @param shrinkage NaN for each pair's Ledoit-Wolf value
     */
    public Fits fit(float[] gains, double shrinkage) {
        forPairs((pair, first, second) -> scale(pair, first, second, gains));
        if (Double.isNaN(shrinkage)) {
            estimateShrinkages();
        } else {
            Arrays.fill(shrinkages, shrinkage);
        }
        forPairs(this::penalise);
        List<Matrix> scatters = classes.stream().map(ClassMoments::scatter).toList();
        new PairGradients(primitives, scatters, penalties, differences, fits).solve();
        forPairs(this::finish);
        return fits;
    }

    private void forPairs(PairAction action) {
        for (int first = 0, pair = 0; first < classes.size(); first++) {
            for (int second = first + 1; second < classes.size(); second++) {
                action.accept(pair++, first, second);
            }
        }
    }

    private int count(int first, int second) {
        return classes.get(first).count() + classes.get(second).count();
    }

    private void scale(int pair, int first, int second, float[] gains) {
        float n = count(first, second);
        float between = classes.get(first).count() / n * classes.get(second).count() / n;
        float[] firstMean = classes.get(first).mean();
        float[] secondMean = classes.get(second).mean();
        float trace = 0;
        for (int f = 0; f < features; f++) {
            float difference = secondMean[f] - firstMean[f];
            float within = (diagonals[first][f] + diagonals[second][f]) / n;
            float variance = within + between * difference * difference;
            float squaredScale = variance <= 0 ? 0 : gains.length == 0 ? 1 / variance : gains[f] * gains[f];
            differences.set(pair, f, difference);
            squaredScales.set(pair, f, squaredScale);
            trace += squaredScale * within;
        }
        levels[pair] = trace / features;
    }

    private void estimateShrinkages() {
        var rows = new PairRows(primitives, classes.size(), features);
        double[] fourthPowers =
                rows.squaredLengths(squaredScales, c -> classes.get(c).squares());
        var own = new Matrix(pairs, features);
        rows.addProducts(
                squaredScales,
                c -> ClassMoments.squared(primitives, classes.get(c).scatter()),
                own);
        forPairs((pair, first, second) -> {
            int n = count(first, second);
            double norm = squaredNorm(
                            pair,
                            classes.get(first).scatter(),
                            classes.get(second).scatter(),
                            own)
                    / n
                    / n;
            shrinkages[pair] = LedoitWolf.shrinkage(n, features, levels[pair], norm, fourthPowers[pair] / n);
        });
    }

    /** ‖D (A + B) D‖², given the terms in A ∘ A and B ∘ B. */
    private double squaredNorm(int pair, Matrix a, Matrix b, Matrix own) {
        float[] sums = own.row(pair);
        for (int f = 0; f < features; f++) {
            primitives.addProducts(
                    2 * squaredScales.get(pair, f), a.data(), f * a.stride(), b.data(), f * a.stride(), sums);
        }
        return primitives.dot(sums, 0, squaredScales.data(), pair * sums.length, sums.length);
    }

    private void penalise(int pair, int first, int second) {
        shrinkages[pair] = Math.min(shrinkages[pair], MOST_SHRINKAGE);
        boolean suited = shrinkages[pair] >= LEAST_SHRINKAGE && levels[pair] > 0 && Double.isFinite(levels[pair]);
        float shift = (float) (count(first, second) * levels[pair] * shrinkages[pair] / (1 - shrinkages[pair]));
        fits.outcomes()[pair] = suited ? Fits.Outcome.SOLVED : Fits.Outcome.UNCONVERGED;
        for (int f = 0; f < features; f++) {
            float squaredScale = squaredScales.get(pair, f);
            penalties.set(pair, f, suited && squaredScale > 0 ? shift / squaredScale : 1);
        }
    }

    private void finish(int pair, int first, int second) {
        Matrix weights = fits.weights();
        float factor = (float) (count(first, second) / (1 - shrinkages[pair]));
        for (int f = 0; f < features; f++) {
            weights.set(pair, f, squaredScales.get(pair, f) > 0 ? factor * weights.get(pair, f) : 0);
        }
        ClassMoments a = classes.get(first);
        ClassMoments b = classes.get(second);
        int stride = weights.stride();
        double middle = (primitives.dot(weights.data(), pair * stride, a.mean(), 0, stride)
                        + primitives.dot(weights.data(), pair * stride, b.mean(), 0, stride))
                / 2.0;
        fits.intercepts()[pair] = (float) (StrictMath.log((double) b.count() / a.count()) - middle);
    }
}
