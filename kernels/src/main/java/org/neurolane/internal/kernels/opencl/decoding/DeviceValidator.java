package org.neurolane.internal.kernels.opencl.decoding;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.CrossValidation;
import org.neurolane.internal.kernels.decoding.CrossValidator;
import org.neurolane.internal.kernels.decoding.LinearModel;
import org.neurolane.internal.kernels.decoding.Strips;
import org.neurolane.internal.kernels.opencl.runtime.Device;
import org.neurolane.internal.kernels.opencl.runtime.Fleet;
import org.neurolane.internal.kernels.opencl.runtime.Program;
import org.neurolane.internal.kernels.opencl.runtime.Session;

/** Runs a cross-validation's times as one batch on the least busy device: scaling, fits, and tests. */
public final class DeviceValidator implements CrossValidator {
    /** Past these a single work-group or item would outlast a watchdog, and the CPU's methods scale better. */
    private static final int MOST_ORDER = 1024;

    private static final int MOST_TRAINING_EXAMPLES = 8192;
    private static final int MOST_TEST_EXAMPLES = 2048;

    /** Shuffles go up as 16-bit indices. */
    private static final int MOST_TARGETS = 1 << 16;

    /** The factorisation gives each set one work-group, and a compute unit needs many to hide its latencies. */
    private static final int SETS_PER_UNIT = 16;

    /** Fewer would spend too much on the labels, which go up for each call. */
    private static final int LEAST_TIMES = 32;

    private final Fleet fleet;
    private final Primitives primitives;
    private final int leastModels;
    private final Map<Device, EpochCache> caches = new ConcurrentHashMap<>();

    /** Work with fewer than {@code leastModels} models for each training set is left to the CPU. */
    public DeviceValidator(Fleet fleet, Primitives primitives, int leastModels) {
        this.fleet = fleet;
        this.primitives = primitives;
        this.leastModels = leastModels;
    }

    @Override
    public int timesAtOnce(CrossValidation plan, Strips data) {
        LinearModel.Kind kind = plan.model().kind();
        boolean factorises = kind != LinearModel.Kind.OTHER && kind != LinearModel.Kind.DIAGONAL_LDA;
        if (plan.models() < leastModels
                || plan.scoring().classes() > Program.MOST_CLASSES
                || plan.train().targets().length > MOST_TARGETS
                || plan.train().most() > MOST_TRAINING_EXAMPLES
                || plan.test().most() > MOST_TEST_EXAMPLES
                || (factorises && Math.min(plan.features().length, plan.train().most()) > MOST_ORDER)) {
            return 0;
        }
        int filling = Math.max(LEAST_TIMES, SETS_PER_UNIT * fleet.computeUnits() / plan.folds());
        return Math.min(filling, BatchMemory.of(plan, data, fleet.limits()).times(fleet.limits()));
    }

    @Override
    public Optional<Outcome> run(CrossValidation plan, Strips data, int firstTime, int times, HostFits host) {
        return fleet.run(
                plan.generalize() ? "generalization" : "tests",
                device -> {
                    EpochCache cache = caches.computeIfAbsent(device, EpochCache::new);
                    try (Session session = device.open(
                                    BatchMemory.of(plan, data, device.limits()).floats(times));
                            EpochCache.Epochs epochs = cache.open(session, data)) {
                        return Optional.of(run(new Batch(session, epochs, plan, firstTime, times), host));
                    }
                },
                Optional::empty);
    }

    private Outcome run(Batch batch, HostFits host) {
        LinearModel.Kind kind = batch.plan.model().kind();
        TrainingSets training = TrainingSets.of(batch);
        var weights = new Weights(batch);
        int[] constants = new int[batch.times];
        if (kind == LinearModel.Kind.OTHER) {
            fleet.onHost(kind.part());
            int[] lanes = IntStream.range(0, batch.plan.lanes()).toArray();
            for (int set = 0; set < batch.sets; set++) {
                weights.fitOnHost(set, lanes, host);
            }
        } else {
            var solver = new DeviceSolver(batch, training);
            solver.solve(weights.stack);
            constants = new Review(batch, training, solver, weights, fleet, primitives).settle(host);
            fleet.onDevice(kind.part(), batch.session.device());
        }
        return new Outcome(
                new DeviceTester(batch, weights.stack).scores(),
                weights.firstLanes(),
                weights.shuffledSizes(training),
                constants);
    }
}
