package org.neurolane.internal.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.neurolane.internal.cli.Main;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.io.store.result.ResultFolder;

/**
 * Decodes part of a file with the SIMD and the OpenCL backend, on one worker thread. That thread's processor time
 * under OpenCL is the host's share, which no device can shorten. Arguments: a new folder, then those of {@code decode}.
 */
public final class HostShare {
    private HostShare() {}

    public static void main(String[] args) {
        List<String> flags = List.of(args).subList(1, args.length);
        var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        var threads = ManagementFactory.getThreadMXBean();
        for (String backend : List.of("simd", "opencl")) {
            Path out = Path.of(args[0], backend);
            decode(flags, backend, "1/25", Path.of(args[0], backend + "-warm-up"));
            long process = system.getProcessCpuTime();
            long worker = threads.getCurrentThreadCpuTime();
            decode(flags, backend, "3/5", out);
            System.out.println(Text.format(
                    "%-6s process %.2f s, worker %.2f s %s",
                    backend,
                    (system.getProcessCpuTime() - process) / 1e9,
                    (threads.getCurrentThreadCpuTime() - worker) / 1e9,
                    ResultFolder.read(out, ResultFolder.SHARD)
                            .description()
                            .child("backend")
                            .child("counts")));
        }
    }

    private static void decode(List<String> flags, String backend, String shard, Path out) {
        List<String> command = new ArrayList<>(
                List.of("decode", "--threads", "1", "--backend", backend, "--shard", shard, "--out", out.toString()));
        command.addAll(flags);
        var said = new StringWriter();
        if (Main.run(new PrintWriter(said), new PrintWriter(said), command.toArray(String[]::new)) != 0) {
            throw new IllegalStateException(said.toString());
        }
    }
}
