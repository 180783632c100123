package org.neurolane.internal.kernels.cpu.solvers;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * A lane's own penalty ½ Σ sⱼ² wⱼ², which stands for a scaling of the features by 1 / s. The shared linear step keeps
 * ½ ‖w‖², and gets the rest from the last iterate:
 *
 * <pre>(XᵀX + I/ρ) w = Xᵀv + (1 − s²) ∘ w_last / ρ</pre>
 *
 * All arrays are [feature], padded with zeros.
 */
final class Penalty {
    private final Primitives primitives;
    private final float[] squares;
    private final float[] inverses;
    private final float[] lags;
    private final float[] zeros;
    private final float[] scratch;

    Penalty(Primitives primitives, Matrix penalties, int lane) {
        this.primitives = primitives;
        squares = penalties.row(lane);
        inverses = new float[squares.length];
        lags = new float[squares.length];
        zeros = new float[squares.length];
        scratch = new float[squares.length];
        for (int feature = 0; feature < penalties.columns(); feature++) {
            inverses[feature] = 1 / squares[feature];
            lags[feature] = 1 - squares[feature];
        }
    }

    /** 1 / s². */
    double inverse(int feature) {
        return 1.0 / squares[feature];
    }

    /** Writes (1 − s²) ∘ w. */
    void lag(Matrix weights, int row, float[] into, int at) {
        primitives.standardise(weights.data(), row * weights.stride(), zeros, lags, into, at);
    }

    /** Σ s² w². */
    float of(Matrix weights, int row) {
        primitives.standardise(weights.data(), row * weights.stride(), zeros, squares, scratch, 0);
        return primitives.dot(weights.data(), row * weights.stride(), scratch, 0, scratch.length);
    }

    /** Replaces a row d by d / s². */
    void divide(Matrix rows, int row) {
        int at = row * rows.stride();
        primitives.standardise(rows.data(), at, zeros, inverses, rows.data(), at);
    }
}
