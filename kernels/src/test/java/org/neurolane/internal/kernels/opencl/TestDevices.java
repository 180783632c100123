package org.neurolane.internal.kernels.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.opencl.runtime.Device;
import org.neurolane.internal.kernels.opencl.runtime.DeviceInfo;
import org.neurolane.internal.kernels.opencl.runtime.Drivers;
import org.neurolane.internal.kernels.opencl.runtime.Limits;
import org.neurolane.internal.kernels.opencl.runtime.Program;
import org.neurolane.internal.kernels.provider.Backends;

/** The device that tests run on. Without one they are skipped, unless the build demands it. */
final class TestDevices {
    static final Drivers DRIVERS = Drivers.find();

    /** Work-groups of 4 items, and so little memory and time that every call is cut into pieces. */
    static final Limits SMALL = new Limits(16, 3000, 96 << 10, 1 << 20, 1_000_000);

    private static final Map<Limits, Device> OPENED = new HashMap<>();

    private TestDevices() {}

    static DeviceInfo info() {
        boolean found = !DRIVERS.devices().isEmpty();
        assertThat(found || !Boolean.getBoolean("neurolane.requireOpenCl"))
                .as("%s", DRIVERS.gaps())
                .isTrue();
        assumeTrue(
                found, () -> "OpenCL is not tested, because " + DRIVERS.gaps().getFirst() + ".");
        return Selection.choose(DRIVERS.devices(), null).getFirst();
    }

    static Device usual() {
        return within(info().limits());
    }

    static synchronized Device within(Limits limits) {
        return OPENED.computeIfAbsent(limits, _ -> fresh(limits));
    }

    static Device fresh(Limits limits) {
        return DRIVERS.open(info(), limits, Program.source());
    }

    static Backend backend(String name) {
        return switch (name) {
            case "scalar" -> Backends.scalar();
            case "simd" -> Backends.simd().orElseThrow();
            case "opencl" -> OpenClBackend.strict(List.of(usual()));
            default -> OpenClBackend.strict(List.of(within(SMALL)));
        };
    }
}
