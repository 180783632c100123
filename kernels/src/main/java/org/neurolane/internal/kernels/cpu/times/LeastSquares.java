package org.neurolane.internal.kernels.cpu.times;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.kernels.Panels;
import org.neurolane.internal.kernels.cpu.algebra.LedoitWolf;
import org.neurolane.internal.kernels.cpu.solvers.LdaModels;

/**
 * Shrinkage LDA and ridge regression at 16 times, for one training set of a block after another. Each fits the examples
 * that the means have measured last, into models that are still zero, and returns a bit for each time whose model
 * rounding may have spoiled. For one thread.
 */
public final class LeastSquares {
    private final Block block;
    private final ClassMeans means;
    private final Scales scales;
    private final float[] penalties = new float[PANEL];
    private final float[] gains = new float[PANEL];
    private final float[] decisions = new float[PANEL];
    private final float[] midpoint;
    private @Nullable AmongFeatures amongFeatures;
    private @Nullable Residuals amongExamples;

    public LeastSquares(Block block, ClassMeans means, Scales scales) {
        this.block = block;
        this.means = means;
        this.scales = scales;
        midpoint = block.newRow();
    }

    private boolean isAmongFeatures() {
        return means.examples().length >= block.features();
    }

    private Residuals residuals() {
        if (!isAmongFeatures()) {
            amongExamples = amongExamples != null ? amongExamples : new AmongExamples(block, means, scales.factors());
            return amongExamples;
        }
        amongFeatures = amongFeatures != null ? amongFeatures : new AmongFeatures(block, means, scales.factors());
        return amongFeatures;
    }

    /**
     * Two classes give one row, the second against the first. More give a row for each, against the mean of all.
     *
     * @param shrinkage NaN for Ledoit and Wolf's
     * @param classWeights multiply the priors
     */
    public int lda(double shrinkage, double[] classWeights, StripFits fits) {
        Residuals residuals = residuals();
        int doubtful = residuals.form();
        residuals.measure(Double.isNaN(shrinkage));
        doubtful |= shrink(residuals, shrinkage);
        Panels weights = fits.weights();
        int firstClass = means.classes() - fits.rows();
        float[] origin = firstClass == 0 ? means.centre() : means.mean(0);
        for (int row = 0; row < fits.rows(); row++) {
            block.host()
                    .standardise(
                            means.mean(firstClass + row),
                            0,
                            origin,
                            residuals.ones,
                            weights.data(),
                            weights.at(row, 0));
        }
        doubtful |= residuals.solve(penalties, weights, fits.rows());
        residuals.multiply(weights, fits.rows(), gains);
        double base = firstClass == 0 ? means.examples().length : classWeights[0] * means.count(0);
        for (int row = 0; row < fits.rows(); row++) {
            int c = firstClass + row;
            System.arraycopy(origin, 0, midpoint, 0, midpoint.length);
            block.host().combine(0.5f, means.mean(c), 0, 0.5f, midpoint, 0, midpoint.length);
            Arrays.fill(decisions, (float) StrictMath.log(classWeights[c] * means.count(c) / base));
            fits.anchor(block, row, midpoint, decisions);
        }
        return doubtful;
    }

    /** The shrunk covariance is (scatter + penalty) / gain. */
    private int shrink(Residuals residuals, double fixed) {
        int n = means.examples().length;
        int p = block.features();
        int doubtful = 0;
        for (int time = 0; time < PANEL; time++) {
            double level = residuals.traces[time] / n / p;
            double shrinkage = LdaModels.bounded(
                    Double.isNaN(fixed)
                            ? LedoitWolf.shrinkage(
                                    n, p, level, residuals.norms[time] / n / n, residuals.fourthPowers[time] / n)
                            : fixed);
            gains[time] = (float) (n / (1 - shrinkage));
            penalties[time] = (float) (gains[time] * level * shrinkage);
            // The features have a variance of about 1, so below this the residuals are the means' rounding.
            doubtful |= level > 1e-7 && Double.isFinite(residuals.norms[time]) ? 0 : 1 << time;
        }
        return doubtful;
    }

    /** Minimises Σ (y − w·x − b)² + α ‖w‖², for [examples] targets y. */
    public int ridge(double alpha, double[] targets, StripFits fits) {
        double mean = Arrays.stream(targets).average().orElseThrow();
        double spread =
                Arrays.stream(targets).map(y -> Math.abs(y - mean)).max().orElseThrow();
        float[] standard = new float[targets.length];
        for (int i = 0; spread > 0 && i < targets.length; i++) {
            standard[i] = (float) ((targets[i] - mean) / spread);
        }
        Residuals residuals = residuals();
        int doubtful = residuals.form();
        for (int time = 0; time < PANEL; time++) {
            // Past this the weights are merely scaled down, and would underflow.
            penalties[time] = (float) Math.min(alpha / scales.units()[time] / scales.units()[time], 1e18);
        }
        doubtful |= residuals.regress(penalties, standard, fits.weights());
        Arrays.fill(gains, (float) spread);
        residuals.multiply(fits.weights(), 1, gains);
        Arrays.fill(decisions, (float) mean);
        fits.anchor(block, 0, means.centre(), decisions);
        return doubtful;
    }

    /** As {@link StripFits#pattern} for the last fit, if that has left the scatter from which it follows. */
    public float @Nullable [] pattern(StripFits fits) {
        return amongFeatures != null && isAmongFeatures() ? amongFeatures.pattern(fits.weights()) : null;
    }
}
