package org.neurolane.internal.cli.run;

import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Units;
import org.neurolane.internal.engine.run.Machine;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.kernels.DeviceException;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.opencl.AutoBackend;
import org.neurolane.internal.kernels.opencl.Selection;
import org.neurolane.internal.kernels.provider.Backends;
import picocli.CommandLine.Option;

/** What a command may compute on. */
final class ResourceOptions {
    private static final long SMALLEST_BUDGET = 8L << 20;
    private static final int MOST_THREADS = 4096;

    enum BackendChoice {
        AUTO,
        SIMD,
        SCALAR,
        OPENCL
    }

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "auto (default), simd, scalar or opencl. 'neurolane devices' lists them.")
    BackendChoice backend = BackendChoice.AUTO;

    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            description = "The OpenCL devices to use: numbers or parts of names, with commas, or all.")
    @Nullable
    String device;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores that this process may use.")
    @Nullable
    Integer threads;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description =
                    "A budget such as 512m or 8g. Data beyond it is kept on disk. Default: half of what the machine,"
                            + " container or Slurm job has.")
    @Nullable
    String memory;

    /** Resources that keep all data on the heap. The runners give each analysis a storage that spills to disk. */
    public Resources resources(Terminal terminal) {
        return new Resources(backend(terminal), 1, budget(terminal), Storage.HEAP, terminal.progress())
                .withThreads(threads());
    }

    private int threads() {
        if (threads != null && threads > MOST_THREADS) {
            throw new BadInputException("--threads must be at most " + MOST_THREADS + ", not " + threads + ".");
        }
        return threads == null ? Machine.cores() : threads;
    }

    /** The launcher gives the heap 70% of the memory, so the default budget is about half of it. */
    private long budget(Terminal terminal) {
        if (memory == null) {
            return Machine.heap() / 4 * 3;
        }
        long asked;
        try {
            asked = Units.parseBytes(memory);
        } catch (BadInputException malformed) {
            throw new BadInputException("--memory: " + malformed.getMessage(), malformed);
        }
        if (asked < SMALLEST_BUDGET) {
            throw new BadInputException("--memory " + memory + " is too small to work in. Give 8m or more.");
        }
        long available = Math.min(Machine.heap(), Machine.memory()) / 8 * 7;
        if (asked > available) {
            terminal.warn("--memory " + memory + " is more than this process can have. The budget is "
                    + Units.bytes(available) + ".");
        }
        return Math.min(asked, available);
    }

    private Backend backend(Terminal terminal) {
        if (device != null && backend != BackendChoice.OPENCL) {
            throw new BadInputException("--device chooses among OpenCL devices. Add --backend opencl, or drop it.");
        }
        return switch (backend) {
            case AUTO -> {
                Backends.whyNoSimd()
                        .ifPresent(why -> terminal.warn("The slow scalar backend runs, because " + why + "."));
                yield new AutoBackend(Backends.cpu(), threads(), terminal::note);
            }
            case SIMD ->
                Backends.simd().orElseThrow(() -> missing(Backends.whyNoSimd().orElseThrow()));
            case SCALAR -> Backends.scalar();
            case OPENCL -> {
                try {
                    yield Selection.named(device);
                } catch (DeviceException failure) {
                    throw missing(String.valueOf(failure.getMessage()));
                }
            }
        };
    }

    private BadInputException missing(String why) {
        return new BadInputException(
                "--backend " + Text.spelling(backend) + " is not available: " + why + ". Use --backend auto.");
    }
}
