package org.neurolane.internal.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.kernels.provider.Backends;

/** The machine, in one line. */
final class Hardware {
    private Hardware() {}

    static String describe() throws IOException {
        return Text.format(
                "%s, %s, %s; %s %s; Java %s.",
                processor(),
                Text.count(Runtime.getRuntime().availableProcessors(), "core"),
                Backends.cpu().device(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.version());
    }

    private static String processor() throws IOException {
        if (System.getProperty("os.name", "").startsWith("Mac")) {
            Process sysctl = new ProcessBuilder("sysctl", "-n", "machdep.cpu.brand_string").start();
            return new String(sysctl.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        }
        Path info = Path.of("/proc/cpuinfo");
        List<String> lines = Files.isReadable(info) ? Files.readAllLines(info) : List.of();
        return lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse("An unnamed processor");
    }
}
