package org.neurolane.internal.engine.features;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * The few dimensions that many features span, as after SSS or in source space, and the examples' coordinates z in them:
 * x = z U. It is found without labels, and only where it loses nothing but rounding, so test examples may take part.
 */
public final class Subspace implements Features, AutoCloseable {
    /** What may be left of a feature, over its spread at that time. */
    private static final double ROUNDING = 1e-5;

    /** More sensors than MEG has. */
    private static final int MOST_DIMENSIONS = 400;

    /** Enough features to tell the rank from. */
    private static final int SAMPLED_FEATURES = 3 * MOST_DIMENSIONS;

    private final Primitives host;
    private final Features all;
    private final Matrix basis;
    private final Matrix transpose;
    private final Storage.Blocks strips;

    private Subspace(Features all, Matrix basis, Resources resources) {
        this.all = all;
        this.basis = basis;
        host = resources.backend().host();
        transpose = basis.transposed();
        strips = resources.storage().allocate(count(), offset(trials()));
    }

    /** Null unless at most half as many dimensions as features hold every example at every time. */
    public static @Nullable Subspace find(Features all, int threads, Resources resources) {
        Primitives host = resources.backend().host();
        int most = Math.min(Math.min(all.features() / 2, all.trials()), MOST_DIMENSIONS);
        int rank = span(host, sample(all, most + PANEL, Math.min(all.features(), SAMPLED_FEATURES)), most + 1)
                .rows();
        if (rank == 0 || rank > most) {
            return null;
        }
        // Pivots that are chosen among more examples magnify their rounding less.
        var subspace = new Subspace(all, span(host, sample(all, 4 * rank, all.features()), most), resources);
        var exact = new AtomicBoolean(true);
        try {
            Parallel.forEach(threads, all.count(), index -> {
                if (exact.get() && !subspace.project(index)) {
                    exact.set(false);
                }
            });
        } catch (RuntimeException failure) {
            subspace.close();
            throw failure;
        }
        if (!exact.get()) {
            subspace.close();
        }
        return exact.get() ? subspace : null;
    }

    /** Examples at times of the middle strip, by features that are evenly spread. */
    private static Matrix sample(Features all, int count, int features) {
        int index = (all.count() - 1) / 2;
        float[] strip = all.strip(index);
        int times = Math.min(PANEL, all.times() - index * PANEL);
        var sample = new Matrix(count, features);
        for (int row = 0; row < count; row++) {
            int at = all.offset(row % all.trials()) + (row + row / all.trials()) % times;
            for (int i = 0; i < features; i++) {
                sample.set(row, i, strip[at + (int) ((long) i * all.features() / features) * PANEL]);
            }
        }
        return sample;
    }

    /** Orthonormal rows that span the given ones, by Gram-Schmidt with pivots. It overwrites them. */
    private static Matrix span(Primitives host, Matrix rows, int most) {
        double[] lengths = Each.doubles(rows.rows(), row -> host.dot(rows, row, rows, row));
        double floor = ROUNDING * ROUNDING * Arrays.stream(lengths).average().orElseThrow();
        var basis = new Matrix(most, rows.columns());
        int rank = 0;
        for (; rank < most; rank++) {
            int pivot = 0;
            for (int row = 1; row < lengths.length; row++) {
                pivot = lengths[row] > lengths[pivot] ? row : pivot;
            }
            if (lengths[pivot] <= floor) {
                break;
            }
            // Once is not enough for what is left of a much longer row.
            for (int earlier = 0; earlier < rank; earlier++) {
                remove(host, basis, earlier, rows, pivot);
            }
            float scale = (float) (1 / Math.sqrt(host.dot(rows, pivot, rows, pivot)));
            int stride = rows.stride();
            host.combine(scale, rows.data(), pivot * stride, 0, basis.data(), rank * stride, stride);
            for (int row = 0; row < lengths.length; row++) {
                remove(host, basis, rank, rows, row);
                lengths[row] = host.dot(rows, row, rows, row);
            }
        }
        return basis.select(Each.index(rank));
    }

    private static void remove(Primitives host, Matrix basis, int direction, Matrix rows, int row) {
        int stride = rows.stride();
        float along = host.dot(basis, direction, rows, row);
        host.combine(-along, basis.data(), direction * stride, 1, rows.data(), row * stride, stride);
    }

    /** Stores one strip's coordinates, and returns whether they give the strip back. */
    private boolean project(int index) {
        float[] whole = all.strip(index);
        float[] strip = new float[offset(trials())];
        // These are [feature][time], like one example's part of the strip.
        int length = all.offset(1);
        float[] first = Arrays.copyOf(whole, length);
        float[] restored = new float[length];
        float[] sums = new float[length];
        float[] squares = new float[length];
        float[] errors = new float[length];
        float[] squaredErrors = new float[length];
        for (int example = 0; example < trials(); example++) {
            multiply(basis, whole, all.offset(example), strip, offset(example));
            multiply(transpose, strip, offset(example), restored, 0);
            host.addMoments(whole, all.offset(example), first, sums, squares);
            host.addMoments(whole, all.offset(example), restored, errors, squaredErrors);
        }
        strips.put(index, strip);
        // A constant feature gets no weight, whatever is left of it.
        return IntStream.range(0, length)
                .allMatch(i -> squares[i] == 0
                        || squaredErrors[i]
                                <= ROUNDING * ROUNDING * (squares[i] - (double) sums[i] * sums[i] / trials()));
    }

    private void multiply(Matrix by, float[] from, int at, float[] into, int to) {
        host.multiply(
                by.rows(), PANEL, by.columns(), by.data(), 0, by.stride(), from, at, PANEL, into, to, PANEL, false);
    }

    /** U, dimensions × features. */
    public Matrix basis() {
        return basis;
    }

    /** Uᵀ. */
    public Matrix transpose() {
        return transpose;
    }

    /** The coordinates have no unit. */
    @Override
    public FeatureUnits units() {
        return new FeatureUnits(new double[features()], Each.doubles(features(), _ -> 1), new int[features()], 1);
    }

    @Override
    public int trials() {
        return all.trials();
    }

    @Override
    public int features() {
        return basis.rows();
    }

    @Override
    public int times() {
        return all.times();
    }

    @Override
    public float[] strip(int index) {
        return strips.get(index);
    }

    @Override
    public void close() {
        strips.close();
    }
}
