package org.neurolane.internal.cli.slurm;

import static org.neurolane.internal.engine.data.InputProblem.require;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.InputProblem;

/** Slurm, through its commands. */
final class Slurm implements Scheduler {
    /** Slurm's default MaxArraySize is 1001, and indices start at 0. */
    static final int DEFAULT_LARGEST_ARRAY = 1001;

    private static final int COMPLETING_POLLS = 40;

    @Override
    public int largestArray() {
        var limit = Pattern.compile("MaxArraySize\\s*=\\s*(\\d+)").matcher(call("scontrol", "show", "config"));
        int size = limit.find() ? Integer.parseInt(limit.group(1)) : DEFAULT_LARGEST_ARRAY;
        require(size != 0, "This cluster has switched job arrays off.", "Submit runs with --shard by hand.");
        return size;
    }

    /** A task that was cancelled a moment ago is still completing, and should count as ended: so that is waited out. */
    @Override
    public Set<String> active(String jobName) {
        for (int poll = 1; ; poll++) {
            List<String> lines = call(
                            "squeue", "--noheader", "--all", "--array", "--name=" + jobName, "--format=%F_%K %T")
                    .lines()
                    .toList();
            if (poll == COMPLETING_POLLS || lines.stream().noneMatch(line -> line.endsWith("COMPLETING"))) {
                return lines.stream()
                        .map(line -> line.strip().replaceFirst(" .*", ""))
                        .collect(Collectors.toSet());
            }
            LockSupport.parkNanos(1_000_000_000L);
        }
    }

    @Override
    public String submit(Path script, Path logs, Collection<String> after) {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable", "--output=" + logPattern(logs)));
        if (!after.isEmpty()) {
            command.add("--dependency=afterany:" + String.join(":", after));
        }
        command.add(script.toString());
        String answer = call(command.toArray(String[]::new));
        return answer.lines()
                .filter(line -> line.matches("\\d+(;.*)?"))
                .map(line -> line.replaceFirst(";.*", ""))
                .findFirst()
                .orElseThrow(() -> new InputProblem("sbatch gave no job number, but said: %s", "", answer.strip()));
    }

    /**
     * Slurm reads a % in the path as a pattern. A backslash makes it read no patterns at all, and then the tasks
     * have to share one log.
     */
    static String logPattern(Path logs) {
        String folder = logs.toString();
        return folder.contains("\\")
                ? folder.replace("\\", "\\\\") + "/tasks.log"
                : folder.replace("%", "%%") + "/%A_%a.log";
    }

    @Override
    public void cancel(Collection<String> tasks) {
        call(Stream.concat(Stream.of("scancel", "--quiet"), tasks.stream()).toArray(String[]::new));
    }

    private static String call(String... command) {
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        // A user's defaults for squeue could hide tasks, which would then be submitted twice.
        builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_") || name.startsWith("SCANCEL_"));
        Process process;
        try {
            process = builder.start();
        } catch (IOException missing) {
            throw new InputProblem(
                            "Slurm's %s was not found.",
                            "Run submit on a login node, or add --print to see the scripts.", command[0])
                    .causedBy(missing);
        }
        try (InputStream in = process.getInputStream()) {
            process.getOutputStream().close();
            String output = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new InputProblem(
                        "%s refused: %s",
                        "", command[0], String.join(" ", output.strip().lines().toList()));
            }
            return output;
        } catch (IOException failure) {
            throw new UncheckedIOException("Could not talk to " + command[0] + ": " + failure.getMessage(), failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("submit was interrupted.");
        }
    }
}
