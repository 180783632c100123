package org.neurolane.internal.kernels.cpu.times;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import org.neurolane.internal.kernels.Panels;

/**
 * Fewer residuals than features, by the Gram matrix of Z = R D. By Woodbury's identity,
 *
 * <pre>w = D (v − Zᵀ (Z Zᵀ + λI)⁻¹ Z v) / λ, where v = D b</pre>
 */
final class AmongExamples extends Residuals {
    /** The features that are multiplied at once. A few rows of them then stay in the L1 cache. */
    private static final int CHUNK = 64;

    /** The subtraction from v loses as many digits as ‖Z Zᵀ‖ / λ has. */
    private static final double MOST_CANCELLATION = 4e3;

    private final Panels scaled;
    private final Panels system;
    private final PanelCholesky cholesky;
    private final float[] lengths = new float[PANEL];
    private int count;

    AmongExamples(Block block, ClassMeans means, float[] factors) {
        super(block, means, factors);
        int most = Math.min(block.examples(), block.features());
        scaled = block.newPanels(most, block.features());
        system = block.newPanels(most + means.classes(), most);
        cholesky = new PanelCholesky(block.products(), most);
    }

    @Override
    int form() {
        count = means.examples().length;
        for (int i = 0; i < count; i++) {
            block.standardise(means.examples()[i], means.mean(means.labels()[i]), factors, scaled, i);
        }
        for (int first = 0; first < block.features(); first += CHUNK) {
            int depth = Math.min(CHUNK, block.features() - first);
            block.products().gram(count, depth, first == 0 ? Panels.ZERO : system, 1, scaled.from(0, first), system);
        }
        return 0;
    }

    @Override
    void measure(boolean ledoitWolf) {
        Arrays.fill(traces, 0);
        Arrays.fill(norms, 0);
        Arrays.fill(fourthPowers, 0);
        for (int i = 0; i < count; i++) {
            block.products().squaredLength(system.data(), system.at(i, 0), zeros, ones, i, lengths);
            for (int time = 0, at = system.at(i, i); time < PANEL; time++) {
                double diagonal = system.data()[at + time];
                traces[time] += diagonal;
                fourthPowers[time] += diagonal * diagonal;
                norms[time] += diagonal * diagonal + 2.0 * lengths[time];
            }
        }
    }

    @Override
    int solve(float[] penalties, Panels sides, int rows) {
        Panels duals = system.from(count, 0);
        scale(sides, rows);
        block.products().multiply(rows, count, block.features(), sides, scaled, duals);
        int doubtful = solveDuals(penalties, rows);
        block.products().multiply(rows, block.features(), count, sides, -1, duals, scaled.transposed(), sides);
        scale(sides, rows);
        for (int time = 0; time < PANEL; time++) {
            doubtful |= Math.sqrt(norms[time]) < MOST_CANCELLATION * penalties[time] ? 0 : 1 << time;
            lengths[time] = 1 / penalties[time];
        }
        multiply(sides, rows, lengths);
        return doubtful;
    }

    @Override
    int regress(float[] penalties, float[] targets, Panels weights) {
        for (int i = 0; i < count; i++) {
            Arrays.fill(system.data(), system.at(count, i), system.at(count, i + 1), targets[i]);
        }
        int doubtful = solveDuals(penalties, 1);
        block.products().multiply(1, block.features(), count, system.from(count, 0), scaled.transposed(), weights);
        scale(weights, 1);
        return doubtful;
    }

    private int solveDuals(float[] penalties, int rows) {
        for (int i = 0; i < count; i++) {
            block.host().combine(1, penalties, 0, 1, system.data(), system.at(i, i), PANEL);
        }
        return cholesky.solve(system, count, rows);
    }

    private void scale(Panels x, int rows) {
        for (int row = 0; row < rows; row++) {
            block.host().standardise(x.data(), x.at(row, 0), zeros, factors, x.data(), x.at(row, 0));
        }
    }
}
