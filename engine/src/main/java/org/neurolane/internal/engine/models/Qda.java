package org.neurolane.internal.engine.models;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.preprocess.Moments;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Cholesky;
import org.neurolane.internal.kernels.cpu.algebra.Gram;
import org.neurolane.internal.kernels.cpu.algebra.LedoitWolf;
import org.neurolane.internal.kernels.decoding.Readout;

/**
 * Quadratic discriminant analysis (Friedman 1989). With its own mean μₖ, prior πₖ and covariance Σₖ, shrunk towards a
 * multiple of the identity, class k scores
 *
 * <pre>−½ (x − μₖ)ᵀΣₖ⁻¹(x − μₖ) − ½ log det Σₖ + log πₖ</pre>
 *
 * Covariances follow the labels, so lanes share no factorisation.
 *
 * @param shrinkage NaN for each class's own, by Ledoit and Wolf
 * @param weights multiply the priors
 */
record Qda(double shrinkage, ClassWeights weights) implements Learner {
    /** Single precision cannot tell less from none. */
    private static final double LEAST_SHRINKAGE = 1e-6;

    /** The log prior of a class that a shuffle has left without examples. */
    private static final float ABSENT = -1e6f;

    @Override
    public Readout readout() {
        return Readout.ofClassScores(weights.classes());
    }

    @Override
    public boolean isLinear() {
        return false;
    }

    @Override
    public List<Predictor> fit(int count, IntFunction<Training> sets, Labellings labels, FitContext context) {
        int[][] lanes = labels.numbers();
        List<Predictor> predictors = new ArrayList<>();
        for (int set = 0; set < count; set++) {
            Matrix x = sets.apply(set).x();
            List<Gaussians.Density> densities = new ArrayList<>();
            for (int[] lane : lanes) {
                double[] priors = weights.of(lane);
                for (int c = 0; c < priors.length; c++) {
                    int own = c;
                    int[] members = Each.where(lane.length, i -> lane[i] == own);
                    densities.add(
                            members.length == 0
                                    ? new Gaussians.Density(
                                            new float[x.stride()], new Matrix(x.columns(), 1), 0, 0, ABSENT)
                                    : density(context.host(), x, members, priors[c] * members.length));
                }
            }
            predictors.add(new Gaussians(densities, weights.classes()));
        }
        return predictors;
    }

    /** The covariance is a RᵀR + b I for the residuals R. With more features than examples, RRᵀ serves (Woodbury). */
    private Gaussians.Density density(Primitives host, Matrix x, int[] members, double prior) {
        int features = x.columns();
        float[] mean = Moments.of(host, x, members).means();
        Matrix residuals = Gaussians.centring(mean, features).apply(host, x, members);
        Matrix transpose = residuals.transposed();
        boolean inSpan = features > members.length;
        Matrix gram = inSpan ? Gram.upper(host, residuals, transpose) : Gram.upper(host, transpose, residuals);
        double level = Gram.trace(gram) / members.length / features;
        double wanted = Double.isNaN(shrinkage) ? LedoitWolf.shrinkage(host, residuals, gram) : shrinkage;
        // A class without spread gets the features' own size, which is 1.
        double share = Math.clamp(level > 0 ? wanted : 1, LEAST_SHRINKAGE, 1 - LEAST_SHRINKAGE);
        double a = (1 - share) / members.length;
        var cholesky = new Cholesky(host, gram, share * (level > 0 ? level : 1) / a);
        double b = a * cholesky.shift();
        Matrix root = inSpan ? residuals : Matrix.identity(features);
        cholesky.whiten(root);
        double logDeterminant = cholesky.logDeterminant()
                + gram.rows() * StrictMath.log(a)
                + (features - gram.rows()) * StrictMath.log(b);
        return new Gaussians.Density(
                mean, root.transposed(), (float) (inSpan ? 1 / b : 0), (float) (inSpan ? -1 / b : 1 / a), (float)
                        (StrictMath.log(prior) - logDeterminant / 2));
    }

    @Override
    public double operations(int examples, int features, int lanes) {
        double size = Math.min(Math.ceilDiv(examples, weights.classes()), features);
        return lanes * size * features * (2.0 * examples + 2 * size * weights.classes());
    }

    @Override
    public long floatsPerOutput(int examples, int features) {
        long size = Matrix.padded(Math.min(Math.ceilDiv(examples, weights.classes()), features));
        return (size + 1) * features * weights.classes() / readout().outputs(weights.classes());
    }
}
