package org.neurolane.internal.cli;

import java.io.PrintWriter;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.run.Machine;
import org.neurolane.internal.kernels.Backend;
import org.neurolane.internal.kernels.Backends;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code devices}: the backends that were found, and why others are missing. */
@Command(
        name = "devices",
        description = "List the backends and devices, and say why any is missing.",
        footer = "  neurolane devices")
final class DevicesCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        out.println("Processor: " + Machine.processor() + ", " + Text.count(Machine.cores(), "core"));
        out.println("simd:   "
                + Backends.simd()
                        .map(Backend::device)
                        .orElseGet(
                                () -> "missing, because " + Backends.whyNoSimd().orElseThrow()));
        out.println("scalar: " + Backends.scalar().device());
    }
}
