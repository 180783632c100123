package org.neurolane.internal.cli.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Units;
import picocli.CommandLine.Option;

/** What each task asks of Slurm. Values go to sbatch as they are, and it judges them. */
final class SlurmOptions {
    /** What the JVM takes beyond the heap that the launcher derives from a budget. */
    private static final long JVM_MEGABYTES = 384;

    @Option(names = "--partition", paramLabel = "NAME", description = "The partition.")
    @Nullable
    String partition;

    @Option(names = "--time", paramLabel = "LIMIT", description = "Each task's time limit: minutes, H:MM:SS or D-HH.")
    @Nullable
    String time;

    @Option(
            names = {"--memory", "--mem"},
            paramLabel = "SIZE",
            description = "Each task's memory, such as 8g. Default: what the command's own --memory needs, or else"
                    + " the cluster's default.")
    @Nullable
    String memory;

    @Option(
            names = {"--cores", "--cpus-per-task"},
            paramLabel = "N",
            description = "Each task's cores.")
    @Nullable
    Integer cores;

    @Option(names = "--gpus", paramLabel = "[TYPE:]N", description = "Each task's GPUs. Merges get none.")
    @Nullable
    String gpus;

    @Option(
            names = "--sbatch",
            paramLabel = "NAME[=VALUE]",
            description = "Any other option of sbatch, without its dashes: --sbatch account=lab. May be repeated.")
    List<String> others = new ArrayList<>();

    /**
     * The options of sbatch.
     *
     * @param budget the command's {@code --memory}
     * @param threads the command's {@code --threads}
     */
    List<String> directives(@Nullable String budget, @Nullable Integer threads, boolean computes) {
        List<String> directives = new ArrayList<>(List.of("--nodes=1", "--ntasks=1"));
        add(directives, "--partition", partition);
        add(directives, "--time", time);
        add(directives, "--mem", megabytes(budget));
        add(directives, "--cpus-per-task", cores == null ? threads : cores);
        add(directives, "--gpus", computes ? gpus : null);
        for (String other : others) {
            String name = other.replaceFirst("^--", "").replaceFirst("=.*", "");
            if (Set.of("array", "dependency", "job-name", "wrap", "output").contains(name)) {
                throw new BadInputException("--sbatch " + other + ": submit sets this option itself. Leave it out.");
            }
            directives.add("--" + other.replaceFirst("^--", ""));
        }
        for (String directive : directives) {
            if (!directive.matches("--[a-z][a-z-]*(=[!-~&&[^\"'#\\\\]]+)?")) {
                throw new BadInputException(
                        "'" + directive + "' cannot be given to Slurm. Leave out spaces, quotes, backslashes and #.");
            }
        }
        return directives;
    }

    private static void add(List<String> directives, String name, @Nullable Object value) {
        if (value != null) {
            directives.add(name + "=" + value);
        }
    }

    private @Nullable String megabytes(@Nullable String budget) {
        long needed = budget == null ? 0 : (Units.parseBytes(budget) >> 20) * 6 / 5 + JVM_MEGABYTES;
        long granted = memory == null
                ? needed
                : memory.matches("\\d{1,9}") ? Long.parseLong(memory) : Units.parseBytes(memory) >> 20;
        if (granted > 0 && granted < needed) {
            throw new BadInputException(Text.format(
                    "A budget of --memory %s needs tasks of %dm, the JVM included, but they would get %s. Give only"
                            + " one of the two --memory flags.",
                    String.valueOf(budget), needed, String.valueOf(memory)));
        }
        return memory == null && budget == null ? null : granted + "M";
    }
}
