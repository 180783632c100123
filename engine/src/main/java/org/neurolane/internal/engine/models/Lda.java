package org.neurolane.internal.engine.models;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.neurolane.internal.kernels.decoding.Contrasts;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Readout;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * Linear discriminant analysis. With class means μₖ, priors πₖ and the pooled covariance Σ, shrunk towards a multiple of
 * the identity or cut to its diagonal, class k scores
 *
 * <pre>xᵀΣ⁻¹μₖ − ½ μₖᵀΣ⁻¹μₖ + log πₖ</pre>
 *
 * @param shrinkage NaN for Ledoit and Wolf's
 * @param weights multiply the priors
 */
record Lda(double shrinkage, boolean diagonal, ClassWeights weights) implements Learner {
    @Override
    public Readout readout() {
        return Readout.ofClassScores(weights.classes());
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public List<Predictor> fit(int count, IntFunction<Training> sets, Labellings labels, FitContext context) {
        int[][] classes = labels.numbers();
        Contrasts contrasts = Contrasts.of(classes, labels.classes());
        IntFunction<Problem> problems = i -> {
            Training set = sets.apply(i);
            int omitted = set.dimensions() - set.x().columns();
            return new Problem(new Solver.Lda(contrasts, shrinkage, diagonal, omitted), set.x());
        };
        float[] shifts = priorShifts(classes);
        List<Predictor> predictors = new ArrayList<>();
        for (Fits fits : context.decoders().fit(count, problems)) {
            for (int row = 0; row < shifts.length; row++) {
                fits.intercepts()[row] += shifts[row];
            }
            predictors.add(new Linear(fits));
        }
        return predictors;
    }

    private float[] priorShifts(int[][] classes) {
        int outputs = readout().outputs(weights.classes());
        float[] shifts = new float[classes.length * outputs];
        for (int lane = 0; lane < classes.length; lane++) {
            double[] weight = weights.of(classes[lane]);
            for (int output = 0; output < outputs; output++) {
                shifts[lane * outputs + output] =
                        (float) StrictMath.log(outputs == 1 ? weight[1] / weight[0] : weight[output]);
            }
        }
        return shifts;
    }

    @Override
    public double operations(int examples, int features, int lanes) {
        double size = Math.min(examples, features);
        double perRow = 4.0 * examples * features + (diagonal ? 0 : 6 * size * size);
        return (diagonal ? 0 : 2 * size * examples * features + size * size * size)
                + perRow * lanes * (weights.classes() - 1);
    }
}
