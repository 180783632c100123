package org.neurolane.internal.kernels.cpu.times;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.kernels.Panels;

/**
 * Residuals by their scatter RᵀR. About any centre c, it is the scatter of the whole block, which all folds share, minus
 * that of the examples left out and minus Σ nₖ (μₖ − c)(μₖ − c)ᵀ.
 */
final class AmongFeatures extends Residuals {
    /** The rows that are added at once. A few of their columns then stay in the L1 cache. */
    private static final int CHUNK = 48;

    /** A subtraction that leaves less than this share of a feature's scatter has lost too many digits. */
    private static final float LEAST_LEFT = 1f / 32;

    private final int features;
    private final Panels scatter;
    private final Panels system;
    private final Panels chunk;
    private final PanelCholesky cholesky;
    private final float[] lengths = new float[PANEL];
    private @Nullable Whole whole;

    private record Whole(float[] centre, Panels scatter) {}

    AmongFeatures(Block block, ClassMeans means, float[] factors) {
        super(block, means, factors);
        features = block.features();
        scatter = block.newPanels(features, features);
        system = block.newPanels(features + means.classes(), features);
        chunk = block.newPanels(CHUNK, features);
        cholesky = new PanelCholesky(block.products(), features);
    }

    private interface Rows {
        /** Writes the i-th row into a row of the chunk. */
        void write(int i, int row);
    }

    /** into = start + sign × the scatter of some rows. */
    private void add(Panels start, float sign, int count, Rows rows, Panels into) {
        int each = Math.ceilDiv(count, Math.ceilDiv(count, CHUNK));
        for (int first = 0; first < count; first += each) {
            int depth = Math.min(each, count - first);
            for (int row = 0; row < depth; row++) {
                rows.write(first + row, row);
            }
            block.products().gram(features, depth, first == 0 ? start : into, sign, chunk.transposed(), into);
        }
    }

    private void formScatter(ClassMeans about, Panels into) {
        Rows residuals =
                (i, row) -> block.standardise(about.examples()[i], about.mean(about.labels()[i]), ones, chunk, row);
        add(Panels.ZERO, 1, about.examples().length, residuals, into);
    }

    @Override
    int form() {
        int[] left = leftOut();
        if (left.length == 0 || 3 * (left.length + means.classes()) > 2 * means.examples().length) {
            formScatter(means, scatter);
            return 0;
        }
        Whole all = whole();
        Rows removed = (i, row) -> {
            if (i < left.length) {
                block.standardise(left[i], all.centre, ones, chunk, row);
            } else {
                writeMean(i - left.length, all.centre, row);
            }
        };
        add(all.scatter, -1, left.length + means.classes(), removed, scatter);
        int doubtful = 0;
        for (int f = 0; f < features; f++) {
            for (int time = 0, at = scatter.at(f, f); time < PANEL; time++, at++) {
                doubtful |= scatter.data()[at] >= LEAST_LEFT * all.scatter.data()[at] ? 0 : 1 << time;
            }
        }
        return doubtful;
    }

    private int[] leftOut() {
        boolean[] trains = new boolean[block.examples()];
        for (int example : means.examples()) {
            trains[example] = true;
        }
        int[] left = new int[trains.length];
        int count = 0;
        for (int example = 0; example < trains.length; example++) {
            if (!trains[example]) {
                left[count++] = example;
            }
        }
        return Arrays.copyOf(left, count);
    }

    private Whole whole() {
        if (whole == null) {
            int count = block.examples();
            var all = new ClassMeans(block, 1);
            all.measure(IntStream.range(0, count).toArray(), new int[count]);
            whole = new Whole(all.mean(0), block.newPanels(features, features));
            formScatter(all, whole.scatter);
        }
        return whole;
    }

    @Override
    void measure(boolean ledoitWolf) {
        Arrays.fill(traces, 0);
        Arrays.fill(norms, 0);
        Arrays.fill(fourthPowers, 0);
        for (int f = 0; f < features; f++) {
            block.products()
                    .squaredLength(scatter.data(), scatter.at(f, 0), zeros, factors, ledoitWolf ? f : 0, lengths);
            addRow(f);
        }
        for (int i = 0; ledoitWolf && i < means.examples().length; i++) {
            int at = block.at(means.examples()[i]);
            block.products()
                    .squaredLength(block.strip(), at, means.mean(means.labels()[i]), factors, features, lengths);
            for (int time = 0; time < PANEL; time++) {
                fourthPowers[time] += (double) lengths[time] * lengths[time];
            }
        }
    }

    /** Adds a feature's row, given the squared length of its part left of the diagonal. */
    private void addRow(int f) {
        for (int time = 0, at = scatter.at(f, f); time < PANEL; time++) {
            double square = (double) factors[f * PANEL + time] * factors[f * PANEL + time];
            double diagonal = square * scatter.data()[at + time];
            traces[time] += diagonal;
            norms[time] += diagonal * diagonal + 2 * square * lengths[time];
        }
    }

    @Override
    int solve(float[] penalties, Panels sides, int rows) {
        for (int f = 0; f < features; f++) {
            System.arraycopy(scatter.data(), scatter.at(f, 0), system.data(), system.at(f, 0), (f + 1) * PANEL);
            for (int time = 0, at = system.at(f, f); time < PANEL; time++) {
                float factor = factors[f * PANEL + time];
                system.data()[at + time] += factor > 0 ? penalties[time] / factor / factor : 1;
            }
        }
        for (int row = 0; row < rows; row++) {
            System.arraycopy(sides.data(), sides.at(row, 0), system.data(), system.at(features + row, 0), zeros.length);
        }
        int doubtful = cholesky.solve(system, features, rows);
        for (int row = 0; row < rows; row++) {
            System.arraycopy(system.data(), system.at(features + row, 0), sides.data(), sides.at(row, 0), zeros.length);
        }
        return doubtful;
    }

    @Override
    int regress(float[] penalties, float[] targets, Panels weights) {
        for (int i = 0; i < targets.length; i++) {
            block.standardise(means.examples()[i], means.mean(0), ones, chunk, 0);
            block.host().combine(targets[i], chunk.data(), 0, 1, weights.data(), weights.start(), zeros.length);
        }
        return solve(penalties, weights, 1);
    }

    /** The scatter within and between the classes times one row of weights, as [feature][16]. */
    float[] pattern(Panels weights) {
        float[] pattern = new float[block.length()];
        Panels sums = Panels.row(pattern, 0);
        for (int f = 0; f < features; f++) {
            Panels row = scatter.from(f, 0);
            block.products().multiply(1, 1, f + 1, weights, row, sums.from(0, f));
            block.products().multiply(1, f, 1, sums, 1, weights.from(0, f), row.transposed(), sums);
        }
        Panels reach = Panels.row(lengths, 0);
        for (int c = 0; c < means.classes(); c++) {
            writeMean(c, means.centre(), 0);
            block.products().multiply(1, 1, features, weights, chunk, reach);
            block.products().multiply(1, features, 1, sums, 1, reach, chunk.transposed(), sums);
        }
        return pattern;
    }

    /** Writes √nₖ (μₖ − centre) into a row of the chunk. */
    private void writeMean(int c, float[] centre, int row) {
        int at = chunk.at(row, 0);
        block.host().standardise(means.mean(c), 0, centre, ones, chunk.data(), at);
        block.host().combine(0, zeros, 0, (float) Math.sqrt(means.count(c)), chunk.data(), at, zeros.length);
    }
}
