package org.neurolane.internal.engine.models;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import org.neurolane.internal.engine.algebra.Spectrum;
import org.neurolane.internal.engine.features.Covariances;
import org.neurolane.internal.engine.preprocess.CommonSpatialPatterns;
import org.neurolane.internal.engine.settings.ModelSettings.SolverKind;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.cpu.solvers.Polisher;
import org.neurolane.internal.kernels.cpu.times.SmallSvms;

/**
 * The floats that an estimator holds for one fold, with all its lanes. {@code bench/run class MemoryStudy} sets them
 * beside the measured peaks.
 *
 * @param model what it keeps of each time
 * @param perTime what it holds of each time besides, until all times of a block are fitted
 * @param solver what it holds while it fits one time
 * @param perTest what a model holds of each example that it decides on, besides the decisions
 */
public record FitMemory(long model, long perTime, long solver, long perTest) {
    /** The headers and references of a few small arrays. */
    private static final int OBJECTS = 32;

    /** A boxed element of LIBSVM's kernel. */
    private static final int LIBSVM_NODE = 7;

    /**
     * A training set.
     *
     * @param classes 0 for regression
     * @param largest the examples of the largest class
     * @param largestPair those of the two largest
     * @param times those of the whole analysis
     */
    public record Shape(int examples, int features, int lanes, int classes, int largest, int largestPair, int times) {
        /** For this share of the examples that have the given labels. NaN stands for none. */
        public static Shape of(double[] labels, int classes, double share, int features, int lanes, int times) {
            int[] counts = new int[classes + 2];
            Arrays.stream(labels)
                    .filter(label -> !Double.isNaN(label))
                    .forEach(label -> counts[classes > 0 ? (int) label : 0]++);
            Arrays.setAll(counts, c -> (int) Math.ceil(share * counts[c]));
            Arrays.sort(counts);
            int largest = counts[counts.length - 1];
            return new Shape(
                    Arrays.stream(counts).sum(),
                    features,
                    lanes,
                    classes,
                    largest,
                    largest + counts[counts.length - 2],
                    times);
        }

        private Shape mirrored() {
            return new Shape(2 * examples, features, lanes, classes, largest, largestPair, times);
        }

        /** The two largest classes alone. */
        public Shape ofLargestPair() {
            return new Shape(largestPair, features, lanes, 2, largest, largestPair, times);
        }

        private Shape ofOneLane(int count) {
            return new Shape(examples, count, 1, classes, largest, largestPair, times);
        }

        private Shape withFeatures(int count) {
            return new Shape(examples, count, lanes, classes, largest, largestPair, times);
        }
    }

    /** For an estimator that is given this many folds at once. */
    public static FitMemory of(Estimator estimator, Shape shape, int folds) {
        if (estimator instanceof Pipeline pipeline) {
            FitMemory alone = of(pipeline, shape);
            return new FitMemory(
                    alone.model, alone.perTime, alone.solver + shared(pipeline, shape, folds), alone.perTest);
        }
        var search = (Search) estimator;
        FitMemory one = of(search.candidates().getFirst(), shape);
        long inner = search.nested() ? Math.min(search.folds(), shape.examples) : 1;
        long together = search.learner().isLinear() ? Math.ceilDiv(Search.LANES_TOGETHER, shape.lanes) : 1;
        long outer = Math.clamp(together / inner, 1, folds);
        // For each example: its labels in every inner fold, and its decisions until they are scored.
        long perExample = shape.lanes * (2 * inner + PANEL * outputs(search.learner(), shape)) + inner;
        return new FitMemory(
                one.model,
                one.perTime + Math.min(together, outer * inner) * one.model,
                one.solver
                        + shared(search.candidates().getFirst(), shape, Math.min(together, outer * inner) + folds)
                        + (outer * perExample + one.perTest / search.folds()) * shape.examples,
                one.perTest);
    }

    /** What the routes that share work between times or folds hold besides, however few times a block has. */
    private static long shared(Pipeline pipeline, Shape shape, long folds) {
        Learner learner = pipeline.learner();
        if (pipeline.pca() > 0 || !learner.isLinear()) {
            return 0;
        }
        if (learner instanceof ClasswiseLda) {
            long row = Matrix.padded(shape.features);
            return Math.min(folds * shape.classes, 2L * shape.examples / SharedScatters.FEWEST_KEPT) * row * row / 2;
        }
        long rows = shape.lanes * outputs(learner, shape);
        long order = Math.min(shape.features, learner instanceof MarginLearner ? shape.largestPair : shape.examples);
        boolean small = learner instanceof MarginLearner
                ? shape.largestPair <= SmallSvms.MOST_EXAMPLES
                : AlongTimes.isSmall(shape.examples, shape.features);
        if (small && shape.times >= AlongTimes.FEWEST_TIMES && shape.lanes <= AlongTimes.MOST_LANES) {
            return PANEL
                    * (3 * order * order + (shape.examples + order + shape.classes + folds * rows) * shape.features);
        }
        boolean foldsAreLanes = learner instanceof MarginLearner && rows <= FoldLanes.MOST_OWN_LANES;
        return foldsAreLanes ? Math.min(folds, FoldLanes.FOLDS_TOGETHER) * rows * 10 * shape.examples : 0;
    }

    private static FitMemory of(Pipeline pipeline, Shape shape) {
        long row = Matrix.padded(shape.features);
        if (pipeline.pca() == 0) {
            FitMemory own = of(pipeline.learner(), shape);
            return new FitMemory(
                    own.model + 2 * row, own.perTime, own.solver + shape.examples * row, own.perTest + 2 * row);
        }
        int rank = Math.min(shape.examples, shape.features);
        int components = pipeline.pca() < 1 ? rank : (int) Math.min(pipeline.pca(), rank);
        FitMemory own = of(pipeline.learner(), shape.withFeatures(components));
        long axes = row * (Matrix.padded(components) + 2);
        long analysis = 2L * shape.examples * row + Spectrum.floats(rank);
        // A linear model takes the axes into its weights.
        long kept = pipeline.learner().isLinear() ? shape.lanes * outputs(pipeline.learner(), shape) * row : axes;
        return new FitMemory(
                own.model + kept, own.perTime + axes, Math.max(own.solver, analysis), own.perTest + 3 * row);
    }

    private static FitMemory of(Learner learner, Shape shape) {
        long n = shape.examples;
        long row = Matrix.padded(shape.features);
        long rows = shape.lanes * outputs(learner, shape);
        return switch (learner) {
            case Forest forest -> {
                // On noise, a tree has nearly a node for each example that is not of the largest class, or two with few
                // features.
                long nodes =
                        (n - shape.largest) * (shape.features < PANEL ? 4 : 3) / 3 / Math.max(1, forest.minLeaf() / 2);
                long tree = (nodes + 1) * (3 + shape.classes) + OBJECTS;
                yield new FitMemory(
                        tree * forest.trees() * shape.lanes, 0, n * (2 * row + 2 * PANEL), 2L * shape.classes);
            }
            case Csp csp -> {
                FitMemory lane = of(csp.model(), shape.ofOneLane(csp.components()));
                int channels = Covariances.channels(shape.features);
                long filters = Matrix.padded(shape.lanes * csp.components());
                long contrasts = (long) shape.lanes * shape.classes * (n + channels + OBJECTS);
                yield new FitMemory(
                        channels * filters + shape.lanes * lane.model,
                        n * (filters + PANEL) + lane.perTime,
                        contrasts + CommonSpatialPatterns.floats(channels) + 4L * channels * filters + lane.solver,
                        filters + lane.perTest);
            }
            case Qda _ -> {
                long size = Matrix.padded(Math.min(shape.largest, shape.features));
                yield new FitMemory(
                        rows * (learner.floatsPerOutput(shape.examples, shape.features) + 2 * OBJECTS),
                        0,
                        3L * shape.largest * row + 3 * size * size,
                        row + size + 2L * shape.classes);
            }
            case MarginLearner margin ->
                of(margin.machine(), shape, rows, margin instanceof MarginClassifier svm && svm.takesPairsApart());
            case Prepared prepared -> {
                FitMemory own = of(prepared.learner(), shape);
                yield new FitMemory(own.model + 2 * row, own.perTime, own.solver + n * row, own.perTest + row);
            }
            case Liblinear liblinear ->
                of(liblinear.machine(), liblinear.mirrors() ? shape.mirrored() : shape, rows, false);
            case ClasswiseLda _ ->
                new FitMemory(rows * (row + 2) + OBJECTS, 0, (3 + shape.classes) * row * row + 3 * n * row, 0);
            default -> {
                long size = learner instanceof Lda lda && lda.diagonal() ? 0 : Math.min(n, shape.features);
                yield new FitMemory(
                        rows * (row + 2) + OBJECTS, 0, 4 * size * size + 2 * n * row + 4 * rows * (n + row), 0);
            }
        };
    }

    private static FitMemory of(MarginMachine machine, Shape shape, long rows, boolean pairsApart) {
        long n = Matrix.padded(shape.examples);
        long row = Matrix.padded(shape.features);
        long solved = pairsApart ? shape.largestPair : n;
        boolean libsvm = machine.solverKind() == SolverKind.LIBSVM;
        long size = machine.isLinear() && !libsvm && 2 * row <= solved ? row : solved;
        // Pairs that are solved apart keep only their labels and bounds meanwhile, and then a fit each.
        long lanes = pairsApart ? rows * (10 * n / shape.classes + 3 * OBJECTS) : 10 * rows * n;
        long parts = pairsApart ? rows * ((machine.isLinear() ? row : 2 * n / shape.classes) + OBJECTS) : 0;
        long solver = (libsvm ? 2 + LIBSVM_NODE : 5) * size * size + 4 * solved * row + lanes;
        if (!libsvm) {
            solver += Polisher.floats(solved, size);
        }
        return machine.isLinear()
                ? new FitMemory(rows * (row + 2) + OBJECTS, n * row + parts, solver, 0)
                : new FitMemory(n * (rows + row), n * n + parts, solver, n);
    }

    private static long outputs(Learner learner, Shape shape) {
        return learner.readout().outputs(shape.classes);
    }
}
