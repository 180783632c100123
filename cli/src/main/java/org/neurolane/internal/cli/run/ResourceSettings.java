package org.neurolane.internal.cli.run;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.ValueType.*;

import org.neurolane.BadInputException;
import org.neurolane.internal.cli.options.Call;
import org.neurolane.internal.cli.options.Terminal;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.data.Units;
import org.neurolane.internal.engine.run.Machine;
import org.neurolane.internal.engine.run.Progress;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Interval;
import org.neurolane.internal.engine.settings.Section;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.kernels.DeviceException;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.opencl.AutoBackend;
import org.neurolane.internal.kernels.opencl.Selection;
import org.neurolane.internal.kernels.provider.Backends;

/** What a command may compute on. */
public final class ResourceSettings {

    public enum BackendChoice {
        AUTO,
        SIMD,
        SCALAR,
        OPENCL
    }

    private static final long SMALLEST_BUDGET = 8L << 20;

    public static final Section SECTION = new Section("resources", Setting.Effect.NONE);

    public static final Setting<BackendChoice> BACKEND =
            SECTION.choose("backend", BackendChoice.AUTO, "Where the kernels run. 'neurolane devices' lists them.");
    public static final Setting<String> DEVICE = SECTION.declare(
                    "device", TEXT, "The devices to use: numbers or parts of names, with commas, or all.")
            .needs(BACKEND.is(BackendChoice.OPENCL));
    public static final Setting<Integer> THREADS = SECTION.declare(
                    "threads", INTEGER, "The result does not depend on it.")
            .orFromData("all cores that this process may use")
            .within(Interval.from(1).to(4096));
    public static final Setting<String> MEMORY = SECTION.declare(
                    "memory", TEXT, "A budget such as 512m or 8g. Data beyond it is kept on disk.")
            .shownAs("SIZE")
            .orFromData("half of what the machine, container or Slurm job has");

    /** Resources that keep all data on the heap. The runner gives each analysis a storage that spills to disk. */
    public static Resources resources(Call call) {
        int threads = call.settings().find(THREADS).orElseGet(Machine::cores);
        Progress progress = call.terminal().progress();
        return new Resources(backend(call), threads, budget(call), Storage.HEAP, progress);
    }

    /** The launcher gives the heap 70% of the memory, so the default budget is about half of it. */
    private static long budget(Call call) {
        if (!call.settings().has(MEMORY)) {
            return Machine.heap() / 4 * 3;
        }
        String memory = call.settings().get(MEMORY);
        long asked;
        try {
            asked = Units.parseBytes(memory);
        } catch (BadInputException malformed) {
            throw new InputProblem("--memory cannot be '%s'.", "Give a size with its unit, such as 512m or 8g.", memory)
                    .causedBy(malformed);
        }
        require(asked >= SMALLEST_BUDGET, "--memory=%s is too small to work in.", "Give 8m or more.", memory);
        long available = Math.min(Machine.heap(), Machine.memory()) / 8 * 7;
        if (asked > available) {
            call.terminal()
                    .warn("--memory " + memory + " is more than this process can have. The budget is "
                            + Units.bytes(available) + ".");
        }
        return Math.min(asked, available);
    }

    private static Backend backend(Call call) {
        Terminal terminal = call.terminal();
        BackendChoice choice = call.settings().get(BACKEND);
        return switch (choice) {
            case AUTO -> {
                Backends.whySlow().ifPresent(terminal::warn);
                yield new AutoBackend(Backends.cpu(), Machine.gpus(), terminal::note);
            }
            case SIMD ->
                Backends.simd()
                        .orElseThrow(() -> missing(choice, Backends.whyNoSimd().orElseThrow()));
            case SCALAR -> Backends.scalar();
            case OPENCL -> {
                try {
                    yield Selection.named(call.settings().find(DEVICE).orElse(null));
                } catch (DeviceException failure) {
                    throw missing(choice, String.valueOf(failure.getMessage()));
                }
            }
        };
    }

    private static InputProblem missing(BackendChoice choice, String why) {
        return new InputProblem("--backend=%s is not available: %s.", "Use --backend=auto.", choice, why);
    }

    private ResourceSettings() {}
}
