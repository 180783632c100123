package org.neurolane.internal.cli.commands;

import java.io.PrintWriter;
import java.util.List;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.kernels.DeviceException;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.opencl.OpenClBackend;
import org.neurolane.internal.kernels.opencl.check.Comparison;
import org.neurolane.internal.kernels.opencl.check.Race;
import org.neurolane.internal.kernels.opencl.runtime.DeviceInfo;
import org.neurolane.internal.kernels.opencl.runtime.Drivers;
import org.neurolane.internal.kernels.provider.Backends;

/** {@code devices --check}: compares backends with the scalar one, and times devices beside the CPU. */
record DeviceCheck(Drivers drivers, PrintWriter out) {
    /** Returns whether all passed. */
    boolean run(List<DeviceInfo> devices) {
        boolean passed = Backends.simd().map(simd -> compare("simd", simd)).orElse(true);
        for (DeviceInfo device : devices) {
            passed &= check(device);
        }
        out.println();
        out.println(
                !passed
                        ? "FAILED. Please report these lines."
                        : devices.isEmpty()
                                ? "There is no OpenCL device to check."
                                : "All passed. These lines are all that a report needs.");
        return passed;
    }

    private boolean check(DeviceInfo device) {
        try {
            Backend backend = OpenClBackend.strict(List.of(drivers.open(device)));
            boolean passed = compare("opencl " + device.number(), backend);
            if (passed && device.kind() != DeviceInfo.Kind.SIMULATOR) {
                time(backend);
            }
            return passed;
        } catch (DeviceException failure) {
            out.println("opencl " + device.number() + ": " + failure.getMessage() + ".");
            return false;
        }
    }

    private boolean compare(String name, Backend backend) {
        out.println();
        out.println(Text.format("%-34s %10s %10s", name + " against scalar", "difference", "bound"));
        boolean passed = true;
        for (Comparison comparison : Comparison.all()) {
            double error = comparison.error(backend);
            passed &= comparison.accepts(error);
            out.println(Text.format(
                    "  %-32s %10.1e %10.0e  %s",
                    comparison.name(), error, comparison.bound(), comparison.accepts(error) ? "ok" : "FAILED"));
            out.flush();
        }
        return passed;
    }

    private void time(Backend backend) {
        Backend cpu = Backends.cpu();
        out.println();
        out.println(Text.format("%-34s %10s %10s  ratio", "Times a second, 100 permutations", "opencl", cpu.name()));
        for (Race race : Race.values()) {
            double there = race.rate(backend);
            double here = race.rate(cpu);
            out.println(Text.format("  %-32s %,10.1f %,10.1f  %.2f", race.label(), there, here, there / here));
            out.flush();
        }
    }
}
