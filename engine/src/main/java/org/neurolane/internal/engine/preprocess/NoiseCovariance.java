package org.neurolane.internal.engine.preprocess;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.neurolane.internal.engine.algebra.Spectrum;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.Gram;
import org.neurolane.internal.kernels.cpu.algebra.LedoitWolf;

/** The mean over times and classes of the channels' Ledoit-Wolf covariance, as MatClassRSA estimates the noise. */
public final class NoiseCovariance {
    /** Smaller eigenvalues, as a share of the largest, are rounding. */
    private static final double FLOOR = 1e-6;

    private final Primitives primitives;
    private final int perChannel;
    /** [channel]: takes stored features to the input's proportions, with all sensor types on one scale. */
    private final float[] scale;

    /** The upper part of [channels, channels]. */
    private final Matrix sum;

    private int terms;

    private NoiseCovariance(Primitives primitives, int channels, int perChannel, float[] scale) {
        this.primitives = primitives;
        this.perChannel = perChannel;
        this.scale = scale;
        sum = new Matrix(channels, channels);
    }

    /** From training examples, given as their rows among the features, and their classes. */
    public static NoiseCovariance of(Primitives primitives, Features features, int[] examples, double[] classes) {
        return of(primitives, features, examples, classes, List.of(Each.index(examples.length)))
                .getFirst();
    }

    /**
     * One for each of several training sets, which share the work on their common examples.
     *
     * @param rows [example]: its row among the features
     * @param classes [example], read only for those that train
     * @param sets each the examples that one fold trains on
     */
    public static List<NoiseCovariance> of(
            Primitives primitives, Features features, int[] rows, double[] classes, List<int[]> sets) {
        Matrix middle = features.at(features.times() / 2, 1, rows)[0];
        int perChannel = features.units().perChannel();
        int channels = features.features() / perChannel;
        List<NoiseCovariance> covariances = Each.map(sets, set -> {
            float[] all = Scaler.proportions(primitives, middle.select(set), features.units());
            float[] scale = Each.floats(Matrix.padded(channels), i -> i < channels ? all[i * perChannel] : 0);
            return new NoiseCovariance(primitives, channels, perChannel, scale);
        });
        accumulate(covariances, features, rows, classes, sets);
        return covariances;
    }

    /** The whitening of one training set. */
    public static Whitening whitening(Primitives primitives, Features features, int[] examples, double[] classes) {
        return of(primitives, features, examples, classes).whitening();
    }

    /** The whitening of each of several training sets. */
    public static List<Whitening> whitenings(
            Primitives primitives, Features features, int[] rows, double[] classes, List<int[]> sets) {
        return Each.map(of(primitives, features, rows, classes, sets), NoiseCovariance::whitening);
    }

    /** The floats that estimating the whitenings of some sets holds at most, besides the features and the whitenings. */
    public static long floats(int examples, int channels, int sets) {
        long square = (long) channels * Matrix.padded(channels);
        // Blocks of one example, as in leave-one-out, have no scatter.
        long scatters = Math.min(sets, examples / ClassScatter.SMALLEST_BLOCK) * square
                + 3L * examples * Matrix.padded(channels);
        return sets * square + Math.max(scatters, Spectrum.floats(channels) + 2 * square);
    }

    /** With the examples of some more classes. */
    public NoiseCovariance plus(Features features, int[] examples, double[] classes) {
        return with(1, features, examples, classes);
    }

    /** Without some of its classes, given by all their examples. */
    public NoiseCovariance minus(Features features, int[] examples, double[] classes) {
        return with(-1, features, examples, classes);
    }

    private NoiseCovariance with(int sign, Features features, int[] examples, double[] classes) {
        var covariance = new NoiseCovariance(primitives, sum.rows(), perChannel, scale);
        accumulate(List.of(covariance), features, examples, classes, List.of(Each.index(examples.length)));
        primitives.combine(1, sum.data(), 0, sign, covariance.sum.data(), 0, sum.data().length);
        covariance.terms = terms + sign * covariance.terms;
        return covariance;
    }

    /** Adds every time and class to each set's covariance. */
    private static void accumulate(
            List<NoiseCovariance> covariances, Features features, int[] rows, double[] classes, List<int[]> sets) {
        List<BitSet> training = Each.map(sets, set -> Arrays.stream(set).collect(BitSet::new, BitSet::set, BitSet::or));
        List<ClassScatter.Blocks> divided = Arrays.stream(classes)
                .distinct()
                .sorted()
                .mapToObj(c -> ClassScatter.Blocks.of(Each.where(rows.length, i -> classes[i] == c), training))
                .toList();
        int perChannel = features.units().perChannel();
        for (int first = 0; first < features.times(); first += PANEL) {
            for (Matrix x : features.at(first, Math.min(PANEL, features.times() - first), rows)) {
                for (int sample = 0; sample < perChannel; sample++) {
                    Matrix channels = Whitening.channels(x, sample, perChannel);
                    divided.forEach(blocks -> addClass(covariances, channels, blocks));
                }
            }
        }
    }

    private static void addClass(List<NoiseCovariance> covariances, Matrix x, ClassScatter.Blocks blocks) {
        // Sets differ in their scale only where there are several sensor types.
        NoiseCovariance first = covariances.getFirst();
        boolean alike = covariances.stream().allMatch(other -> Arrays.equals(other.scale, first.scale));
        var shared = new ClassScatter(first.primitives, x, blocks, alike ? first.scale : Matrix.filled(x.columns(), 1));
        for (int set = 0; set < covariances.size(); set++) {
            if (blocks.examples()[set].length > 0) {
                NoiseCovariance own = covariances.get(set);
                float[] mean = shared.mean(set);
                Matrix scatter = shared.scatter(set, mean);
                own.add(x, blocks.examples()[set], mean, alike ? scatter : own.scaled(scatter));
            }
        }
    }

    /** Overwrites a scatter in stored units with that of the scaled channels. */
    private Matrix scaled(Matrix scatter) {
        float[] row = new float[scale.length];
        float[] zeros = new float[scale.length];
        for (int i = 0; i < scatter.rows(); i++) {
            primitives.standardise(scatter.data(), i * scatter.stride(), zeros, scale, row, 0);
            primitives.combine(scale[i], row, 0, 0, scatter.data(), i * scatter.stride(), row.length);
        }
        return scatter;
    }

    /** Adds one class at one time, from its rows of x, their mean, and the scatter of their scaled channels. */
    private void add(Matrix x, int[] rows, float[] mean, Matrix scatter) {
        int n = rows.length;
        int channels = sum.rows();
        float[] work = new float[scale.length];
        double fourthPowers = 0;
        for (int row : rows) {
            primitives.standardise(x.data(), row * x.stride(), mean, scale, work, 0);
            double square = primitives.dot(work, 0, work, 0, work.length);
            fourthPowers += square * square;
        }
        double level = Gram.trace(scatter) / n / channels;
        double shrinkage = LedoitWolf.shrinkage(
                n, channels, level, Gram.squaredNorm(primitives, scatter) / n / n, fourthPowers / n);
        primitives.combine((float) ((1 - shrinkage) / n), scatter.data(), 0, 1, sum.data(), 0, sum.data().length);
        for (int i = 0; i < channels; i++) {
            sum.set(i, i, sum.get(i, i) + (float) (shrinkage * level));
        }
        terms++;
    }

    /** The inverse root. */
    public Whitening whitening() {
        int size = sum.rows();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                sum.set(i, j, sum.get(j, i));
            }
        }
        var spectrum = new Spectrum(sum);
        double[] values = spectrum.values();
        double floor = values[0] > 0 ? FLOOR * values[0] : terms;
        double[] inverseRoots = Each.doubles(size, k -> Math.sqrt(terms / Math.max(values[k], floor)));
        double[][] vectors = spectrum.vectors(size);
        var left = new Matrix(size, size);
        var right = new Matrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                left.set(i, k, (float) (scale[i] * vectors[i][k] * inverseRoots[k]));
                right.set(k, i, (float) vectors[i][k]);
            }
        }
        return new Whitening(primitives.multiply(left, right), perChannel);
    }
}
