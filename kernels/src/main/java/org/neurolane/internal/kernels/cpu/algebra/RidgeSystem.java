package org.neurolane.internal.kernels.cpu.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * Solves w (XᵀX + λI) = e X for many rows e, each with its own λ. With more features than trials it works in the
 * trials' span, as w = e (XXᵀ + λI)⁻¹ X.
 *
 * <p>Shuffling labels hardly moves a lane's shrinkage. So lanes with nearby λ share one Cholesky factorisation at λ₀,
 * and reach their own by the series Σ (λ₀ − λ)ᵏ (G + λ₀I)⁻⁽ᵏ⁺¹⁾, which is all matrix products.
 */
public final class RidgeSystem {
    /** Lanes within this share of λ₀ use its factorisation. */
    private static final double REACH = 0.15;

    private static final double TRUNCATION = 2e-6;

    private final Primitives primitives;
    private final Matrix x;
    private final Matrix transpose;
    private final Matrix gram;
    private final boolean inSpan;

    public RidgeSystem(Primitives primitives, Matrix x) {
        this.primitives = primitives;
        this.x = x;
        transpose = x.transposed();
        inSpan = worksInSpan(x);
        gram = inSpan ? Gram.upper(primitives, x, transpose) : Gram.upper(primitives, transpose, x);
    }

    private static boolean worksInSpan(Matrix x) {
        return x.columns() > x.rows();
    }

    public Matrix transpose() {
        return transpose;
    }

    /** The trace of XᵀX. */
    public double trace() {
        return Gram.trace(gram);
    }

    /** The squared Frobenius norm of XᵀX. */
    public double squaredNorm() {
        return Gram.squaredNorm(primitives, gram);
    }

    /** The solutions as rows, given the rows e, the rows e X, and a positive λ for each. */
    public Matrix solve(Matrix rows, Matrix projected, double[] shifts) {
        Matrix sides = inSpan ? rows : projected;
        var solutions = new Matrix(sides.rows(), sides.columns());
        for (Group group : groups(shifts)) {
            solveNear(series(group, shifts), group.rows, sides, solutions);
        }
        return inSpan ? primitives.multiply(solutions, x) : solutions;
    }

    /** Rows that share the factorisation at one λ₀. */
    private record Group(double centre, int[] rows) {}

    /** A group's factorisation, each of its rows' λ₀ − λ, and the terms to be summed. */
    private record Series(Cholesky cholesky, float[] steps, int terms) {}

    private static List<Group> groups(double[] shifts) {
        List<Group> groups = new ArrayList<>();
        int[] waiting = new int[shifts.length];
        Arrays.setAll(waiting, row -> row);
        for (int left = waiting.length; left > 0; ) {
            double centre = median(shifts, waiting, left);
            int[] near = new int[left];
            int count = 0;
            int kept = 0;
            for (int i = 0; i < left; i++) {
                // Written so that a NaN counts as near, and fails in the factorisation.
                if (Math.abs(shifts[waiting[i]] - centre) > REACH * centre) {
                    waiting[kept++] = waiting[i];
                } else {
                    near[count++] = waiting[i];
                }
            }
            left = kept;
            groups.add(new Group(centre, Arrays.copyOf(near, count)));
        }
        return groups;
    }

    private static double median(double[] shifts, int[] rows, int count) {
        double[] sorted = new double[count];
        Arrays.setAll(sorted, i -> shifts[rows[i]]);
        Arrays.sort(sorted);
        return sorted[count / 2];
    }

    private Series series(Group group, double[] shifts) {
        var cholesky = new Cholesky(primitives, gram, group.centre);
        float[] steps = new float[Matrix.padded(group.rows.length)];
        double ratio = 0;
        for (int i = 0; i < group.rows.length; i++) {
            steps[i] = (float) (group.centre - shifts[group.rows[i]]);
            ratio = Math.max(ratio, Math.abs(steps[i]) / cholesky.shift());
        }
        int terms = 0;
        for (double size = 1; size > TRUNCATION; size *= ratio) {
            terms++;
        }
        return new Series(cholesky, steps, terms);
    }

    private void solveNear(Series series, int[] rows, Matrix sides, Matrix solutions) {
        if (rows.length == 1 && gram.rows() > Matrix.PANEL) {
            // Its own λ is the centre, so the series has one term. Rows shorter than a panel would gain nothing.
            float[] solved = series.cholesky.solve(sides.row(rows[0]));
            System.arraycopy(solved, 0, solutions.data(), rows[0] * solutions.stride(), solved.length);
            return;
        }
        Matrix term = sides.select(rows).transposed();
        float[] zeros = new float[term.stride()];
        var sum = new Matrix(term.rows(), term.columns());
        for (int k = 0; k < series.terms; k++) {
            series.cholesky.solve(term);
            primitives.combine(1, term.data(), 0, 1, sum.data(), 0, sum.data().length);
            for (int at = 0; at < term.data().length; at += term.stride()) {
                primitives.standardise(term.data(), at, zeros, series.steps, term.data(), at);
            }
        }
        Matrix solved = sum.transposed();
        for (int i = 0; i < rows.length; i++) {
            solutions.copyRow(rows[i], solved, i);
        }
    }
}
