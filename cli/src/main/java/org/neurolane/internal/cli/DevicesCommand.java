package org.neurolane.internal.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.cli.run.Failures;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Units;
import org.neurolane.internal.engine.run.Machine;
import org.neurolane.internal.kernels.DeviceException;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.opencl.Selection;
import org.neurolane.internal.kernels.opencl.runtime.DeviceInfo;
import org.neurolane.internal.kernels.opencl.runtime.Drivers;
import org.neurolane.internal.kernels.provider.Backends;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code devices}: the backends that were found, why others are missing, and whether a device can be trusted. */
@Command(
        name = "devices",
        description = "List the backends and devices, and say why any is missing.",
        footer = {"  neurolane devices", "  neurolane devices --check"})
final class DevicesCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--check",
            description = "Compare each OpenCL device with the scalar backend, and time it beside the CPU.")
    boolean check;

    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            description = "Check only these: numbers or parts of names, with commas.")
    @Nullable
    String wanted;

    @Override
    public Integer call() {
        if (wanted != null && !check) {
            throw new BadInputException("--device chooses what --check runs on. Add --check, or drop it.");
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println("Processor: " + Machine.processor() + ", " + Text.count(Machine.cores(), "core"));
        out.println("simd:   "
                + Backends.simd()
                        .map(Backend::device)
                        .orElseGet(
                                () -> "missing, because " + Backends.whyNoSimd().orElseThrow()));
        out.println("scalar: " + Backends.scalar().device());
        Drivers drivers = Drivers.find();
        drivers.devices().forEach(device -> out.println("opencl: " + describe(device)));
        drivers.gaps().forEach(gap -> out.println("opencl: missing, because " + gap));
        List<DeviceInfo> gpus = Selection.gpus(drivers.devices());
        out.println("auto:   " + Backends.cpu().name()
                + (gpus.isEmpty()
                        ? ", since there is no usable GPU"
                        : ", and " + gpus.getFirst().name() + " for big jobs"));
        return !check || new DeviceCheck(drivers, out).run(chosen(drivers)) ? 0 : Failures.OTHER;
    }

    private List<DeviceInfo> chosen(Drivers drivers) {
        try {
            return Selection.choose(drivers.devices(), wanted == null ? "all" : wanted);
        } catch (DeviceException missing) {
            throw new BadInputException(missing.getMessage() + ".", missing);
        }
    }

    private static String describe(DeviceInfo device) {
        return Text.format(
                "%d  %s (%s, %s, %s; %s)%s",
                device.number(),
                device.name(),
                device.kind().label(),
                Text.count(device.computeUnits(), "compute unit"),
                Units.bytes(device.memory()),
                device.driver(),
                device.flaw() == null ? "" : ": unusable, because " + device.flaw());
    }
}
