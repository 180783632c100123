package org.neurolane.internal.engine.models;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** Decision values in the scorer's layout: a row for each output of each lane, holding [example][16 times]. */
public final class Decisions {
    private Decisions() {}

    /** Each of up to 16 predictors, on some examples at the time at which it was trained. */
    public static Matrix atOwnTimes(Primitives primitives, List<Predictor> predictors, Matrix[] times, int[] examples) {
        Matrix first = predictors.getFirst().decide(primitives, times[0].select(examples));
        var decisions = new Matrix(first.rows(), examples.length * PANEL);
        for (int time = 0; time < times.length; time++) {
            Matrix own = time == 0 ? first : predictors.get(time).decide(primitives, times[time].select(examples));
            for (int row = 0; row < own.rows(); row++) {
                scatter(own, row, decisions, time);
            }
        }
        return decisions;
    }

    private static void scatter(Matrix own, int row, Matrix decisions, int time) {
        for (int example = 0; example < own.columns(); example++) {
            decisions.set(row, example * PANEL + time, own.get(row, example));
        }
    }

    /** The decisions of several folds, one fold's examples after another's. */
    public static Matrix pool(List<Matrix> folds) {
        if (folds.size() == 1) {
            return folds.getFirst();
        }
        var pooled = new Matrix(
                folds.getFirst().rows(),
                folds.stream().mapToInt(Matrix::columns).sum());
        int at = 0;
        for (Matrix fold : folds) {
            for (int row = 0; row < pooled.rows(); row++) {
                System.arraycopy(
                        fold.data(), row * fold.stride(), pooled.data(), row * pooled.stride() + at, fold.columns());
            }
            at += fold.columns();
        }
        return pooled;
    }
}
