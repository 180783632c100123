package org.neurolane.internal.kernels.opencl.decoding;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.solvers.ExactOptimum;
import org.neurolane.internal.kernels.decoding.CrossValidator;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Solver;
import org.neurolane.internal.kernels.opencl.runtime.Buffer;
import org.neurolane.internal.kernels.opencl.runtime.FitState;
import org.neurolane.internal.kernels.opencl.runtime.Fleet;
import org.neurolane.internal.kernels.opencl.runtime.Program;
import org.neurolane.internal.kernels.opencl.runtime.Session;

/** The host's part in a batch's fits: the models for which the device cannot vouch. Most batches have none. */
final class Review {
    private final Batch batch;
    private final Session session;
    private final TrainingSets training;
    private final DeviceSolver solver;
    private final Weights weights;
    private final Fleet fleet;
    private final Primitives primitives;
    /** For each fold, examples × models. */
    private final Map<Integer, Matrix> labels = new HashMap<>();

    Review(
            Batch batch,
            TrainingSets training,
            DeviceSolver solver,
            Weights weights,
            Fleet fleet,
            Primitives primitives) {
        this.batch = batch;
        session = batch.session;
        this.training = training;
        this.solver = solver;
        this.weights = weights;
        this.fleet = fleet;
        this.primitives = primitives;
    }

    /** Replaces those models, and returns how many of the others are constant at each time. */
    int[] settle(CrossValidator.HostFits host) {
        int models = batch.plan.models();
        Buffer tallied = session.allocate(batch.sets);
        session.launchItems("tally", batch.sets, models, solver.states, models, tallied);
        float[] tallies = session.read(tallied, batch.sets);
        int[] constants = new int[batch.times];
        for (int set = 0; set < batch.sets; set++) {
            constants[set % batch.times] += tallies[set] < 0 ? settle(set, host) : (int) tallies[set];
        }
        return constants;
    }

    private int settle(int set, CrossValidator.HostFits host) {
        int models = batch.plan.models();
        int outputs = batch.plan.scoring().outputs();
        float[] states = session.read(solver.states, (long) set * models, models);
        int[] unverified = having(FitState.UNVERIFIED, states).toArray();
        if (unverified.length > 0) {
            Fits exact = fleet.onHost("exact-checks", () -> solveExactly(set, unverified));
            weights.replace(set, unverified, exact);
            IntStream.range(0, unverified.length)
                    .filter(row -> exact.outcomes()[row] == Fits.Outcome.UNCONVERGED)
                    .forEach(row -> states[unverified[row]] = (float) Program.code(FitState.DOUBTFUL));
        }
        int[] lanes = having(FitState.DOUBTFUL, states)
                .map(model -> model / outputs)
                .distinct()
                .toArray();
        if (lanes.length > 0) {
            fleet.onHost("fits");
            weights.fitOnHost(set, lanes, host);
        }
        return (int) having(FitState.CONSTANT, states)
                .filter(model -> Arrays.binarySearch(lanes, model / outputs) < 0)
                .count();
    }

    private static IntStream having(FitState state, float[] states) {
        return IntStream.range(0, states.length).filter(model -> (int) states[model] == Program.code(state));
    }

    /** On the stored features. */
    private Fits solveExactly(int set, int[] models) {
        int fold = set / batch.times;
        int[] examples =
                IntStream.range(0, batch.plan.train().folds().get(fold).length).toArray();
        Matrix y = labels.computeIfAbsent(
                fold, _ -> session.read(solver.y, fold, 1).getFirst());
        Matrix x = session.read(training.z(), set, 1).getFirst().transposed().select(examples);
        Matrix duals = session.read(solver.duals, set, 1)
                .getFirst()
                .select(examples)
                .transposed()
                .select(models);
        boolean regression = batch.plan.scoring().classes() == 0;
        List<BoxSteps.Box> boxes = Arrays.stream(models)
                .mapToObj(model -> box(y, model, examples.length, regression))
                .toList();
        var margin = new Solver.Margin(
                regression ? Solver.Loss.EPSILON_INSENSITIVE : Solver.Loss.HINGE, boxes, solver.cost(), true);
        Fits fits = ExactOptimum.solve(primitives, new Problem(margin, x), duals);

        float[] scalers = session.read(training.scalers(), 2L * set * batch.features, 2 * batch.features);
        for (int row = 0; row < fits.rows(); row++) {
            for (int feature = 0; feature < batch.features; feature++) {
                float weight = fits.weights().get(row, feature) * scalers[2 * feature + 1];
                fits.weights().set(row, feature, weight);
                fits.intercepts()[row] -= weight * scalers[2 * feature];
            }
        }
        return fits;
    }

    /** As {@code box_of} in admm.cl. */
    private BoxSteps.Box box(Matrix y, int model, int examples, boolean regression) {
        int length = Matrix.padded(examples);
        var box = new BoxSteps.Box(
                new float[length], new float[length], new float[length], Matrix.filled(examples, 1), solver.epsilon());
        for (int i = 0; i < examples; i++) {
            float label = y.get(i, model);
            box.targets()[i] = regression ? label : Math.signum(label);
            box.lower()[i] = regression ? -1 : Math.min(label, 0);
            box.upper()[i] = regression ? 1 : Math.max(label, 0);
        }
        return box;
    }
}
