package org.neurolane.internal.engine.models;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.preprocess.Scaler;
import org.neurolane.internal.engine.settings.ModelSettings.SolverKind;
import org.neurolane.internal.kernels.cpu.times.Block;
import org.neurolane.internal.kernels.cpu.times.ClassMeans;
import org.neurolane.internal.kernels.cpu.times.LeastSquares;
import org.neurolane.internal.kernels.cpu.times.Scales;
import org.neurolane.internal.kernels.cpu.times.SmallSvms;
import org.neurolane.internal.kernels.cpu.times.StripFits;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * Fits LDA, ridge regression and small SVMs with the times of a block side by side. That fills the vectors where there
 * are too few lanes to do so. A time at which single precision may not have sufficed is fitted again by itself.
 */
final class AlongTimes {
    /** With fewer times in the analysis, most of each vector would be idle. */
    static final int FEWEST_TIMES = PANEL / 2;

    /** With more, the factorisation that the lanes of one time share is cheaper. */
    static final int MOST_LANES = 6;

    /** Sixteen times of a larger scatter, or of more residuals than this, would not stay in the caches. */
    private static final int MOST_FEATURES = 200;

    private static final int MOST_RESIDUALS = 1 << 14;

    private final Pipeline pipeline;
    private final TimeBlock data;
    private final Block block;
    private final ClassMeans means;
    private final Scales scales;
    private final LeastSquares leastSquares;
    private @Nullable SmallSvms svms;

    private AlongTimes(Pipeline pipeline, TimeBlock data, Fold first) {
        this.pipeline = pipeline;
        this.data = data;
        FitContext context = first.context();
        block = new Block(context.host(), context.panels(), context.scratch().rewind(), data.strip(), data.features());
        means = new ClassMeans(block, Math.max(1, first.labels().classes()));
        scales = new Scales(block.newRow(), new double[PANEL]);
        leastSquares = new LeastSquares(block, means, scales);
    }

    /** Sets the models of the folds that suit this route, [folds], and leaves the others null. */
    static void fit(Pipeline pipeline, TimeBlock data, List<Fold> folds, @Nullable Fitted[] fitted) {
        AlongTimes route = null;
        for (int i = 0; i < fitted.length && pipeline.pca() == 0 && data.allTimes() >= FEWEST_TIMES; i++) {
            if (suits(pipeline.learner(), data.features(), folds.get(i))) {
                route = route != null ? route : new AlongTimes(pipeline, data, folds.get(i));
                fitted[i] = route.fit(folds.get(i));
            }
        }
    }

    private static boolean suits(Learner learner, int features, Fold fold) {
        Labellings labels = fold.labels();
        if (labels.lanes() > MOST_LANES) {
            return false;
        }
        boolean small = isSmall(labels.examples(), features);
        return switch (learner) {
            case Ridge _ -> small;
            case Lda lda -> small && !lda.diagonal() && hasPairsUpTo(labels, labels.examples());
            case MarginClassifier svm ->
                svm.isLinear()
                        && svm.machine().loss() == Solver.Loss.HINGE
                        && svm.machine().solverKind() == SolverKind.BATCHED
                        && hasPairsUpTo(labels, SmallSvms.MOST_EXAMPLES);
            default -> false;
        };
    }

    /** Whether LDA or ridge regression of this size is faster side by side. */
    static boolean isSmall(int examples, int features) {
        return examples < features ? (long) examples * features <= MOST_RESIDUALS : features <= MOST_FEATURES;
    }

    /** Whether every lane has every class, and no two classes have more examples than this. */
    private static boolean hasPairsUpTo(Labellings labels, int most) {
        for (double[] lane : labels.values()) {
            int[] counts = new int[labels.classes()];
            for (double label : lane) {
                counts[(int) label]++;
            }
            Arrays.sort(counts);
            if (counts[0] == 0 || counts[counts.length - 1] + counts[counts.length - 2] > most) {
                return false;
            }
        }
        return true;
    }

    private Fitted fit(Fold fold) {
        Labellings labels = fold.labels();
        int outputs = pipeline.learner().readout().outputs(labels.classes());
        StripFits fits = StripFits.empty(labels.lanes() * outputs, block.features());
        int[][] classes = labels.classes() > 0 ? labels.numbers() : new int[labels.lanes()][labels.examples()];
        int doubtful = 0;
        float[] pattern = null;
        for (int lane = 0; lane < labels.lanes(); lane++) {
            means.measure(fold.rows(), classes[lane]);
            if (lane == 0) {
                scale(fold.rows());
            }
            doubtful |= solve(classes[lane], labels.values()[lane], fits.part(lane * outputs, outputs));
            if (lane == 0 && outputs == 1) {
                pattern = leastSquares.pattern(fits);
            }
        }
        for (int time = 0; time < data.times(); time++) {
            if ((doubtful & (1 << time)) != 0) {
                Predictor alone = pipeline.fitAlone(data.only(time), fold.from(time))
                        .predictors()
                        .getFirst();
                fits.set(time, ((Linear) alone).fits());
            }
        }
        return new StripModels(fits, block, data.times(), pattern, doubtful);
    }

    private int solve(int[] classes, double[] targets, StripFits fits) {
        if (pipeline.learner() instanceof Lda lda) {
            return leastSquares.lda(lda.shrinkage(), lda.weights().of(classes), fits);
        }
        if (pipeline.learner() instanceof MarginClassifier svm) {
            svms = svms != null ? svms : new SmallSvms(block, means, scales);
            double[] weights = svm.weights().of(classes);
            return svms.fit(Each.doubles(weights.length, c -> svm.machine().cost() * weights[c]), data.times(), fits);
        }
        return leastSquares.ridge(((Ridge) pipeline.learner()).alpha(), targets, fits);
    }

    private void scale(int[] rows) {
        if (pipeline.scaling() == Scaling.TRAIN) {
            scales.zScore(means);
            return;
        }
        for (int time = 0; time < data.times(); time++) {
            Scaler scaler = Scaler.fit(block.host(), pipeline.scaling(), data.matrices()[time], rows, data.units());
            scales.set(time, scaler.mapping().scale(), scaler.unit());
        }
    }
}
