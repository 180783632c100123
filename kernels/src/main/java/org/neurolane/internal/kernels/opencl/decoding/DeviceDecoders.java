package org.neurolane.internal.kernels.opencl.decoding;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.decoding.Decoders;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.FoldModels;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Solver;
import org.neurolane.internal.kernels.decoding.Strips;
import org.neurolane.internal.kernels.opencl.runtime.Device;
import org.neurolane.internal.kernels.opencl.runtime.Fleet;
import org.neurolane.internal.kernels.opencl.runtime.Session;

/** Gathers problems of one shape into batches for a device. Models without a kernel go to the CPU. */
public final class DeviceDecoders implements Decoders {
    /** What waiting problems and their factorisations may take of the heap, for each thread. */
    private static final long HOST_FLOATS = 1 << 24;

    private final Fleet fleet;
    private final Backend cpu;
    private final int leastLanes;
    private final Map<Device, StripCache> caches = new ConcurrentHashMap<>();

    /** Problems with fewer than {@code leastLanes} lanes are fitted on the CPU. */
    public DeviceDecoders(Fleet fleet, Backend cpu, int leastLanes) {
        this.fleet = fleet;
        this.cpu = cpu;
        this.leastLanes = leastLanes;
    }

    @Override
    public List<Fits> fit(int count, IntFunction<Problem> problems) {
        var fits = new Fits[count];
        Map<Shape, Map<Integer, Problem>> waiting = new LinkedHashMap<>();
        long held = 0;
        for (int i = 0; i < count; i++) {
            Problem problem = problems.apply(i);
            Shape shape = Shape.of(problem);
            if (!shape.hasKernel() || shape.rows() < leastLanes) {
                fits[i] = fitOnHost(shape, problem);
                continue;
            }
            Map<Integer, Problem> batch = waiting.computeIfAbsent(shape, _ -> new LinkedHashMap<>());
            batch.put(i, problem);
            held += shape.hostFloats();
            if (held >= HOST_FLOATS) {
                waiting.forEach((each, pending) -> solve(each, pending, fits));
                held = 0;
            } else if (batch.size() >= fleet.limits().fitting(shape.deviceFloats(), shape.largestBuffer())) {
                held -= batch.size() * shape.hostFloats();
                solve(shape, batch, fits);
            }
        }
        waiting.forEach((shape, batch) -> solve(shape, batch, fits));
        return List.of(fits);
    }

    private Fits fitOnHost(Shape shape, Problem problem) {
        return fleet.onHost(
                shape.part(), () -> cpu.decoders().fit(1, _ -> problem).getFirst());
    }

    /** Empties a batch into its places among the fits. */
    private void solve(Shape shape, Map<Integer, Problem> batch, Fits[] fits) {
        if (batch.isEmpty()) {
            return;
        }
        List<Problem> problems = List.copyOf(batch.values());
        Iterator<Fits> solved = fleet.run(
                        shape.part(),
                        device -> solve(device, shape, problems),
                        () -> cpu.decoders().fit(problems.size(), problems::get))
                .iterator();
        batch.keySet().forEach(index -> fits[index] = solved.next());
        batch.clear();
    }

    private List<Fits> solve(Device device, Shape shape, List<Problem> problems) {
        fleet.onHost("factorisations");
        try (Session session = device.open(problems.size() * shape.deviceFloats())) {
            return problems.getFirst().solver() instanceof Solver.Lda
                    ? new DeviceLda(session, cpu.host(), problems).solve(alone -> fitOnHost(shape, alone))
                    : new DeviceAdmm(session, cpu.host(), problems).solve();
        }
    }

    @Override
    public float[] generalize(List<FoldModels> folds, Strips test, Scoring scoring) {
        Supplier<float[]> onHost = () -> cpu.decoders().generalize(folds, test, scoring);
        if (!DeviceGeneralization.suits(folds, scoring)) {
            return fleet.onHost("generalization", onHost);
        }
        return fleet.run(
                "generalization",
                device -> new DeviceGeneralization(device, folds, test, scoring)
                        .score(caches.computeIfAbsent(device, StripCache::new)),
                onHost);
    }
}
