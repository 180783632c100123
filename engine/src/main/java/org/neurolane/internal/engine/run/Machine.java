package org.neurolane.internal.engine.run;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The cores and memory that this process may use. The JVM knows a container's limits; Slurm's are read from the
 * environment, because many clusters grant them without enforcing them.
 */
public final class Machine {
    private Machine() {}

    public static int cores() {
        return cores(System.getenv(), Runtime.getRuntime().availableProcessors());
    }

    static int cores(Map<String, String> environment, int available) {
        int granted = number(environment, "SLURM_CPUS_PER_TASK", number(environment, "SLURM_CPUS_ON_NODE", available));
        return Math.min(available, granted);
    }

    /** The heap's limit, or Slurm's if that is lower. */
    public static long heap() {
        return Math.min(Runtime.getRuntime().maxMemory(), slurmMemory(System.getenv()));
    }

    /** The memory of the machine, container or Slurm job. Asking takes tens of milliseconds. */
    public static long memory() {
        long physical = ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                ? system.getTotalMemorySize()
                : Long.MAX_VALUE;
        return Math.min(physical, slurmMemory(System.getenv()));
    }

    static long slurmMemory(Map<String, String> environment) {
        long perNode = number(environment, "SLURM_MEM_PER_NODE", 0);
        long perCore = number(environment, "SLURM_MEM_PER_CPU", 0);
        long megabytes = perNode > 0 ? perNode : perCore * number(environment, "SLURM_CPUS_ON_NODE", 1);
        return megabytes > 0 ? megabytes << 20 : Long.MAX_VALUE;
    }

    private static int number(Map<String, String> environment, String name, int otherwise) {
        String value = environment.get(name);
        return value != null && value.matches("[1-9]\\d{0,8}") ? Integer.parseInt(value) : otherwise;
    }

    /** The processor's model where the system tells it, and else its architecture. */
    public static String processor() {
        String architecture = System.getProperty("os.arch", "unknown");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(architecture);
        } catch (IOException | UncheckedIOException notLinux) {
            return architecture;
        }
    }
}
