package org.neurolane.internal.cli.commands;

import static org.neurolane.internal.cli.run.RunSettings.*;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.neurolane.internal.cli.options.Call;
import org.neurolane.internal.cli.options.Command;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.settings.Syntax;
import org.neurolane.internal.io.present.export.Shell;
import org.neurolane.internal.kernels.backend.Usage;

/** {@code demo}: a small whole study, by the commands that a user would type. */
public final class DemoCommand implements Command {
    private static final int SUBJECTS = 10;

    @Override
    public Usage usage() {
        var out = OUT.variant()
                .help("The folder for data and results.")
                .written(Syntax.FLAG)
                .orElse(Path.of("neurolane-demo"));
        var force = FORCE.variant().help("Replace other data and results in --out.");
        return new Usage(
                "Simulate a small study, decode it, and test it across subjects.", List.of(out, force), "demo");
    }

    @Override
    public int run(Call call) {
        Path out = call.settings().get(OUT);
        String force = call.settings().has(FORCE) ? " --force" : "";
        if (out.toString().isEmpty() || Files.isRegularFile(out)) {
            throw new InputProblem("--out '%s' is no folder.", "Choose another.", out);
        }
        // A path that starts with a hyphen would be read as a flag.
        Path folder = out.toString().startsWith("-") ? Path.of(".").resolve(out) : out;
        Path data = folder.resolve("data");
        Path subjects = folder.resolve("subjects");
        Path group = folder.resolve("group");
        List<Path> files = SimulateCommand.filesIn(data, SUBJECTS);
        String decode = "--each --generalize --permutations 100 --metric auc";
        List<List<String>> commands = List.of(
                words("simulate", List.of(), "returning --subjects " + SUBJECTS + force, data),
                words("decode", files.subList(0, 1), decode + force, subjects),
                words("decode", files.subList(1, SUBJECTS), decode + " --no-report" + force, subjects),
                words("group", List.of(subjects), "--test cluster" + force, group));
        PrintWriter terminal = call.terminal().out();
        for (List<String> command : commands) {
            terminal.println("$ neurolane " + Shell.join(command));
            var summary = new StringWriter();
            int status = call.commands()
                    .run(new PrintWriter(summary), call.terminal().err(), command.toArray(String[]::new));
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

    private static List<String> words(String command, List<Path> inputs, String flags, Path target) {
        List<String> words = new ArrayList<>(List.of(command));
        inputs.forEach(input -> words.add(input.toString()));
        words.addAll(List.of((flags + " --out").split(" ", -1)));
        words.add(target.toString());
        return words;
    }
}
