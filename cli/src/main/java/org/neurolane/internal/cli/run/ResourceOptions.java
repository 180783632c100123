package org.neurolane.internal.cli.run;

import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Units;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.kernels.Backend;
import org.neurolane.internal.kernels.Backends;
import picocli.CommandLine.Option;

/** What a command may compute on. */
public final class ResourceOptions {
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

    @Option(names = "--device", paramLabel = "DEVICE", description = "Which OpenCL device to use.")
    @Nullable
    String device;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores that this process may use.")
    @Nullable
    Integer threads;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "A budget such as 512m or 8g. Data beyond it is kept on disk.")
    @Nullable
    String memory;

    /** Resources that keep all data on the heap. */
    public Resources resources(Terminal terminal) {
        Resources defaults = Resources.defaults();
        long budget = memory == null ? defaults.memory() : Units.parseBytes(memory);
        return new Resources(backend(terminal), 1, budget, Storage.HEAP, terminal.progress())
                .withThreads(threads == null ? defaults.threads() : threads);
    }

    private Backend backend(Terminal terminal) {
        if (device != null && backend != BackendChoice.OPENCL) {
            throw new BadInputException("--device chooses among OpenCL devices. Add --backend opencl, or drop it.");
        }
        return switch (backend) {
            case AUTO -> {
                Backends.whyNoSimd()
                        .ifPresent(why -> terminal.warn("The slow scalar backend runs, because " + why + "."));
                yield Backends.cpu();
            }
            case SIMD ->
                Backends.simd().orElseThrow(() -> missing(Backends.whyNoSimd().orElseThrow()));
            case SCALAR -> Backends.scalar();
            case OPENCL -> throw missing("this build has no OpenCL backend");
        };
    }

    private BadInputException missing(String why) {
        return new BadInputException(
                "--backend " + Text.spelling(backend) + " is not available: " + why + ". Use --backend auto.");
    }
}
