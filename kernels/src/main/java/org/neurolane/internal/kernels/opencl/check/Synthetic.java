package org.neurolane.internal.kernels.opencl.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.decoding.Contrasts;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.FoldModels;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Solver;
import org.neurolane.internal.kernels.decoding.Strips;
import org.neurolane.internal.kernels.decoding.Truth;
import org.neurolane.internal.kernels.signals.Coefficients;
import org.neurolane.internal.kernels.signals.IcaSession;
import org.neurolane.internal.kernels.signals.Projection;
import org.neurolane.internal.kernels.signals.Signals;

/** Seeded problems of any size, for comparing and timing backends. */
public final class Synthetic {
    private final SplittableRandom random;

    public Synthetic(long seed) {
        random = new SplittableRandom(seed);
    }

    /** [lane][trial]: the classes in turn, and then shuffles of that. */
    public int[][] labels(int lanes, int trials, int classes) {
        var labels = new int[lanes][trials];
        for (int lane = 0; lane < lanes; lane++) {
            for (int trial = 0; trial < trials; trial++) {
                int other = lane == 0 ? trial : random.nextInt(trial + 1);
                labels[lane][trial] = labels[lane][other];
                labels[lane][other] = trial % classes;
            }
        }
        return labels;
    }

    /** Centred features, each correlated with the one before. The first has an effect of the labels. */
    public Matrix features(int[] labels, int features, double effect) {
        var x = new Matrix(labels.length, features);
        double[] column = new double[labels.length];
        for (int feature = 0; feature < features; feature++) {
            double shift = feature == 0 ? effect : 0;
            Arrays.setAll(column, trial -> 0.6 * column[trial] + 0.8 * random.nextGaussian() + shift * labels[trial]);
            double mean = Arrays.stream(column).average().orElse(0);
            for (int trial = 0; trial < labels.length; trial++) {
                x.set(trial, feature, (float) (column[trial] - mean));
            }
        }
        return x;
    }

    public List<Problem> lda(int count, int trials, int features, int lanes, int classes) {
        int[][] labels = labels(lanes, trials, classes);
        return problems(count, new Solver.Lda(Contrasts.of(labels, classes), Double.NaN, false), labels[0], features);
    }

    public List<Problem> diagonalLda(int trials, int features, int lanes, int classes) {
        int[][] labels = labels(lanes, trials, classes);
        return problems(1, new Solver.Lda(Contrasts.of(labels, classes), 0, true), labels[0], features);
    }

    public List<Problem> ridge(int trials, int features, int lanes) {
        int[][] labels = labels(lanes, trials, 7);
        var targets = new Matrix(lanes, trials);
        for (int i = 0; i < lanes * trials; i++) {
            targets.set(i / trials, i % trials, (float) labels[i / trials][i % trials]);
        }
        return problems(1, new Solver.Ridge(targets, 2), labels[0], features);
    }

    public List<Problem> margin(int count, int trials, int features, int lanes, Solver.Loss loss, double cost) {
        int[][] labels = labels(lanes, trials, 2);
        List<BoxSteps.Box> boxes = Arrays.stream(labels)
                .map(lane -> box(lane, loss == Solver.Loss.EPSILON_INSENSITIVE))
                .toList();
        return problems(
                count, new Solver.Margin(loss, boxes, cost, loss != Solver.Loss.SQUARED_HINGE), labels[0], features);
    }

    private List<Problem> problems(int count, Solver solver, int[] labels, int features) {
        return Stream.generate(() -> new Problem(solver, features(labels, features, 1)))
                .limit(count)
                .toList();
    }

    /** A lane for two classes, or for a regression on them with noise. */
    public BoxSteps.Box box(int[] labels, boolean regression) {
        int length = Matrix.padded(labels.length);
        var box = new BoxSteps.Box(
                new float[length], new float[length], new float[length], new float[length], regression ? 0.1f : 0);
        for (int trial = 0; trial < labels.length; trial++) {
            box.targets()[trial] = 2 * labels[trial] - 1 + (regression ? (float) random.nextGaussian() / 2 : 0);
            box.lower()[trial] = regression || labels[trial] == 0 ? -1 : 0;
            box.upper()[trial] = regression || labels[trial] == 1 ? 1 : 0;
            box.present()[trial] = 1;
        }
        return box;
    }

    private record Stored(int trials, int features, int times, float[][] strips) implements Strips {
        @Override
        public float[] strip(int index) {
            return strips[index];
        }
    }

    /** From [time], each trials × features. */
    public static Strips strips(List<Matrix> times) {
        int trials = times.getFirst().rows();
        int features = times.getFirst().columns();
        var strips = new float[Math.ceilDiv(times.size(), Matrix.PANEL)][trials * features * Matrix.PANEL];
        for (int time = 0; time < times.size(); time++) {
            for (int i = 0; i < trials * features; i++) {
                strips[time / Matrix.PANEL][i * Matrix.PANEL + time % Matrix.PANEL] =
                        times.get(time).get(i / features, i % features);
            }
        }
        return new Stored(trials, features, times.size(), strips);
    }

    /** Small whole numbers, as the weights of {@link #folds} are: every backend gets the same products, and many ties. */
    public Strips strips(int trials, int features, int times) {
        var strips = new float[Math.ceilDiv(times, Matrix.PANEL)][trials * features * Matrix.PANEL];
        for (int time = 0; time < times; time++) {
            for (int i = 0; i < trials * features; i++) {
                strips[time / Matrix.PANEL][i * Matrix.PANEL + time % Matrix.PANEL] = (float) random.nextInt(-2, 3);
            }
        }
        return new Stored(trials, features, times, strips);
    }

    /** Folds that take the trials in turn. */
    public List<FoldModels> folds(int count, Strips test, int models, int lanes, Scoring scoring) {
        List<FoldModels> folds = new ArrayList<>();
        for (int fold = 0; fold < count; fold++) {
            Fits fits = Fits.empty(models * scoring.outputs(), test.features());
            for (int row = 0; row < fits.rows(); row++) {
                fits.intercepts()[row] = (float) random.nextInt(-2, 3);
                for (int feature = 0; feature < test.features(); feature++) {
                    fits.weights().set(row, feature, (float) random.nextInt(-2, 3));
                }
            }
            int[] trials = IntStream.iterate(fold, trial -> trial < test.trials(), trial -> trial + count)
                    .toArray();
            List<Truth> truths = Arrays.stream(
                            labels(lanes, trials.length, scoring.classes() == 0 ? 7 : scoring.classes()))
                    .map(lane -> Truth.of(Arrays.stream(lane).asDoubleStream().toArray(), scoring.classes()))
                    .toList();
            folds.add(new FoldModels(fits, trials, truths));
        }
        return folds;
    }

    /** Independent sparse sources of unit variance, which need no whitening. */
    public IcaSession ica(Backend backend, int components, int windows, int bins) {
        int stride = Matrix.padded(2 * bins);
        var values = new float[windows][components * stride];
        for (float[] window : values) {
            for (int i = 0; i < components * bins; i++) {
                double size = random.nextExponential() / 2;
                window[i / bins * stride + i % bins] = (float) (size * random.nextGaussian());
                window[i / bins * stride + bins + i % bins] = (float) (size * random.nextGaussian());
            }
        }
        var identity = new Matrix(components, components);
        IntStream.range(0, components).forEach(i -> identity.set(i, i, 1));
        return backend.signals()
                .ica(
                        new Projection(identity, new float[components], new float[components]),
                        new Coefficients(windows, components, bins, window -> values[window]),
                        Signals.Workers.ONE);
    }

    /** An orthogonal matrix: the reflection along a random direction. */
    public double[] rotation(int size) {
        double[] direction = noise(size);
        double squares = Arrays.stream(direction).map(value -> value * value).sum();
        double[] rows = new double[size * size];
        Arrays.setAll(
                rows, i -> (i / size == i % size ? 1 : 0) - 2 * direction[i / size] * direction[i % size] / squares);
        return rows;
    }

    /** The taps of a zero-phase filter of even order. */
    public double[] taps(int order) {
        double[] half = noise(order / 2 + 1);
        double[] taps = new double[order + 1];
        Arrays.setAll(taps, k -> half[Math.abs(k - order / 2)] / Math.sqrt(order + 1));
        return taps;
    }

    public double[] noise(int count) {
        return random.doubles(count, -1, 1).toArray();
    }
}
