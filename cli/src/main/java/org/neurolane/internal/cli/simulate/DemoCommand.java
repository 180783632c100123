package org.neurolane.internal.cli.simulate;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.neurolane.BadInputException;
import org.neurolane.internal.cli.Main;
import org.neurolane.internal.io.present.export.Shell;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code demo}: a small whole study, by the commands that a user would type. */
@Command(name = "demo", description = "Simulate a small study, decode it, and test it across subjects.")
public final class DemoCommand implements Callable<Integer> {
    private static final int SUBJECTS = 10;

    @Spec
    CommandSpec spec;

    @Option(names = "--out", paramLabel = "DIR", description = "Default: neurolane-demo.")
    Path out = Path.of("neurolane-demo");

    @Option(names = "--force", description = "Replace other data and results in --out.")
    boolean force;

    @Override
    public Integer call() {
        if (out.toString().isEmpty() || Files.isRegularFile(out)) {
            throw new BadInputException("--out '" + out + "' is no folder. Choose another.");
        }
        // A path that starts with a hyphen would be read as a flag.
        Path folder = out.toString().startsWith("-") ? Path.of(".").resolve(out) : out;
        Path data = folder.resolve("data");
        Path subjects = folder.resolve("subjects");
        Path group = folder.resolve("group");
        List<Path> files = SimulateCommand.filesIn(data, SUBJECTS);
        String decode = "--each --generalize --permutations 100 --metric auc";
        List<List<String>> commands = List.of(
                words("simulate", List.of(), "returning --subjects " + SUBJECTS, data),
                words("decode", files.subList(0, 1), decode, subjects),
                words("decode", files.subList(1, SUBJECTS), decode + " --no-report", subjects),
                words("group", List.of(subjects), "--test cluster", group));
        PrintWriter terminal = spec.commandLine().getOut();
        for (List<String> command : commands) {
            terminal.println("$ neurolane " + Shell.join(command));
            var summary = new StringWriter();
            int status =
                    Main.run(new PrintWriter(summary), spec.commandLine().getErr(), command.toArray(String[]::new));
            // Nine more subjects' summaries would bury the rest.
            terminal.println(
                    command.contains("--no-report") && status == 0
                            ? summary.toString().lines().toList().getLast() + System.lineSeparator()
                            : summary);
            if (status != 0) {
                return status;
            }
        }
        terminal.println(
                "One pattern was planted from 0.1 to 0.3 s and again from 0.5 to 0.7 s, and another between them.");
        terminal.println("Open these in a browser:");
        terminal.println("  " + group.resolve("report.html") + "  (the study)");
        terminal.println("  " + subjects.resolve("sub-01").resolve("report.html") + "  (one subject, with scalp maps)");
        return 0;
    }

    private List<String> words(String command, List<Path> inputs, String flags, Path target) {
        List<String> words = new ArrayList<>(List.of(command));
        inputs.forEach(input -> words.add(input.toString()));
        words.addAll(List.of((flags + (force ? " --force" : "") + " --out").split(" ", -1)));
        words.add(target.toString());
        return words;
    }
}
