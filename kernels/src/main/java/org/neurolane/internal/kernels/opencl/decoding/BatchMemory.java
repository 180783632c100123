package org.neurolane.internal.kernels.opencl.decoding;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.decoding.CrossValidation;
import org.neurolane.internal.kernels.decoding.LinearModel;
import org.neurolane.internal.kernels.decoding.Strips;
import org.neurolane.internal.kernels.opencl.runtime.Limits;

/**
 * Upper bounds on the floats that a batch takes on a device.
 *
 * @param fixed what its times share
 * @param largestFixed the largest buffer of those
 * @param largest the largest buffer, for each time
 */
record BatchMemory(long fixed, long largestFixed, long perTime, long largest) {

    static BatchMemory of(CrossValidation plan, Strips data, Limits limits) {
        long folds = plan.folds();
        long models = Matrix.padded(plan.models());
        long features = Matrix.padded(plan.features().length + 1);
        long train = Matrix.padded(plan.train().most());
        int span = EpochCache.span(data, limits);
        long tests = Matrix.padded(plan.test().most() * (plan.generalize() ? span : 1));
        long order = plan.model().kind() == LinearModel.Kind.DIAGONAL_LDA ? features : Math.min(features, train);
        long testData = folds * features * tests;

        long block = span * EpochCache.floatsPerTime(data);
        long labels =
                folds * models * (train + plan.test().most() + plan.scoring().classes() + 5);
        long indices = (plan.lanes() + folds + 3) * (plan.trials().length + 1)
                + 2L * plan.train().targets().length
                + 2 * features;

        long z = folds * features * train;
        long weights = folds * models * features;
        long decisions = folds * plan.models() * tests;
        long scores = (long) plan.nulls()
                * plan.scoring().measures().size()
                * plan.lanes()
                * (plan.generalize() ? data.times() : 1);
        long perTime = z
                + 2 * weights
                + decisions
                + scores
                + (plan.generalize() ? 0 : testData)
                + folds * (2 * features + 1)
                + folds * plan.shufflesSized() * (3 * features + train);
        long largest =
                Math.max(Math.max(z, weights), Math.max(Math.max(decisions, scores), plan.generalize() ? 0 : testData));
        if (plan.model().kind() != LinearModel.Kind.OTHER) {
            long rotation = plan.model().kind() == LinearModel.Kind.DIAGONAL_LDA ? 0 : z + 2 * folds * order * order;
            perTime += rotation
                    + weights
                    + folds * (6 * order + train + models * (4 * train + 3 * order + DeviceSolver.PROGRESS_FLOATS + 2));
            largest = Math.max(largest, folds * models * train);
        }
        return new BatchMemory(
                block + labels + indices + testData,
                Math.max(Math.max(block, testData), Math.max(labels, indices)),
                perTime,
                largest);
    }

    long floats(int times) {
        return fixed + times * perTime;
    }

    /** The times that one call has room for, or 0. */
    int times(Limits limits) {
        long room = (limits.working() / Float.BYTES - fixed) / perTime;
        boolean fits = Math.max(largestFixed, largest) * Float.BYTES <= limits.allocation();
        return fits ? Math.clamp(room, 0, limits.fitting(perTime, largest)) : 0;
    }
}
