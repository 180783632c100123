package org.neurolane.internal.kernels.cpu.times;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Panels;
import org.neurolane.internal.kernels.decoding.Fits;

/**
 * Linear models of the stored features at 16 times, one in each row.
 *
 * @param weights [rows][features + 1], of which the last is the intercept
 */
public record StripFits(Panels weights, int rows, int features) {
    /** Room for models, all zero. */
    public static StripFits empty(int rows, int features) {
        return new StripFits(Panels.of(rows, features + 1), rows, features);
    }

    /** A view of some rows. */
    public StripFits part(int firstRow, int count) {
        return new StripFits(weights.from(firstRow, 0), count, features);
    }

    /** The decision values of some examples, as [rows][example][16]. */
    public Matrix decide(Block block, int[] examples) {
        var decisions = new Matrix(rows, examples.length * PANEL);
        Panels intercepts = new Panels(weights.data(), weights.at(0, features), 0, weights.rowStep());
        // Any two examples are a matrix, whose rows are as far apart as they are.
        for (int i = 0; i < examples.length; i += 2) {
            int count = Math.min(2, examples.length - i);
            int at = block.at(examples[i]);
            var x = new Panels(block.strip(), at, block.at(examples[i + count - 1]) - at, PANEL);
            var into = new Panels(decisions.data(), i * PANEL, PANEL, decisions.stride());
            block.products().multiply(count, rows, features, intercepts, 1, x, weights, into);
        }
        return decisions;
    }

    /** Sets a row's intercepts so that a point, [feature][16], has the given [16] decision values. */
    void anchor(Block block, int row, float[] point, float[] decisions) {
        Panels own = weights.from(row, 0);
        block.products()
                .multiply(
                        1, 1, features, Panels.row(decisions, 0), -1, own, Panels.row(point, 0), own.from(0, features));
    }

    /** A copy of one time's models. */
    public Fits get(int time) {
        Fits fits = Fits.empty(rows, features);
        for (int row = 0; row < rows; row++) {
            for (int f = 0; f < features; f++) {
                fits.weights().set(row, f, weights.data()[weights.at(row, f) + time]);
            }
            fits.intercepts()[row] = weights.data()[weights.at(row, features) + time];
        }
        return fits;
    }

    public void set(int time, Fits fits) {
        for (int row = 0; row < rows; row++) {
            for (int f = 0; f < features; f++) {
                weights.data()[weights.at(row, f) + time] = fits.weights().get(row, f);
            }
            weights.data()[weights.at(row, features) + time] = fits.intercepts()[row];
        }
    }

    /** The scatter of some examples times the first row's weights, as [feature][16]. */
    public float[] pattern(Block block, int[] examples) {
        float[] decisions = part(0, 1).decide(block, examples).data();
        float[] mean = new float[PANEL];
        for (int i = 0; i < examples.length; i++) {
            block.host().combine(1f / examples.length, decisions, i * PANEL, 1, mean, 0, PANEL);
        }
        float[] pattern = new float[block.length()];
        Panels sums = Panels.row(pattern, 0);
        for (int i = 0; i < examples.length; i++) {
            block.host().combine(-1, mean, 0, 1, decisions, i * PANEL, PANEL);
            Panels x = Panels.row(block.strip(), block.at(examples[i])).transposed();
            block.products().multiply(1, features, 1, sums, 1, Panels.row(decisions, i * PANEL), x, sums);
        }
        return pattern;
    }
}
