package org.neurolane.internal.cli.run;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.io.store.run.Destination;
import org.neurolane.internal.io.store.run.FolderRun;
import org.neurolane.internal.io.store.run.Outcome;
import org.neurolane.internal.io.store.run.Shard;
import org.neurolane.internal.io.store.run.Shutdown;
import org.neurolane.internal.io.store.run.Task;
import picocli.CommandLine.Model.CommandSpec;

/** Takes an analysis command from its parsed flags to its exit status. */
final class Runner {
    private final Terminal terminal;
    private final Destination to;
    private final Resources limits;

    Runner(CommandSpec command, OutputOptions output, ResourceOptions resources, @Nullable Shard shard) {
        terminal = new Terminal(command);
        to = output.destination(Arguments.of(command), shard);
        limits = resources.resources(terminal);
    }

    int run(EachOptions each, List<Path> inputs, Planner<Task> planner, Summary summary) {
        String advice = "Stopped. The same command again carries on.";
        try (var _ = Shutdown.on(() -> terminal.stop(advice))) {
            return forSubjects(each, inputs, "finished", (destination, files) -> {
                Outcome outcome = new FolderRun(destination, terminal)
                        .run(files, limits, resources -> planner.plan(files, resources));
                conclude(terminal, destination, outcome, summary);
            });
        }
    }

    int dryRun(EachOptions each, List<Path> inputs, Planner<Task> planner) {
        var dryRun = new DryRun(terminal, limits);
        int status = forSubjects(
                each,
                inputs,
                "checked",
                (destination, files) -> dryRun.add(destination, resources -> planner.plan(files, resources)));
        dryRun.finish(to.folder());
        return status;
    }

    private int forSubjects(
            EachOptions each, List<Path> inputs, String verb, BiConsumer<Destination, List<Path>> work) {
        Map<String, List<Path>> subjects = each.subjects(inputs);
        if (subjects.isEmpty()) {
            try (terminal) {
                work.accept(to, inputs);
            }
            return 0;
        }
        Study.requireParent(to.folder());
        var study = new Study(terminal);
        subjects.forEach((name, files) -> study.attempt(name, () -> work.accept(to.forSubject(name), files)));
        return study.finish(verb);
    }

    /** Prints the summary, and where the result is. */
    static void conclude(Terminal terminal, Destination to, Outcome outcome, Summary summary) {
        PrintWriter out = terminal.out();
        String subject = to.subject();
        if (subject != null) {
            out.println(subject);
        }
        Shard shard = to.shard();
        if (shard == null) {
            summary.print(outcome.result(), out);
        }
        if (!outcome.computed()) {
            out.println(to.folder() + " already holds this " + (shard == null ? "result" : "shard")
                    + ". Nothing was computed.");
        } else {
            out.println("Wrote " + (shard == null ? "" : "shard " + shard + " to ") + to.folder() + " in "
                    + terminal.elapsed() + ".");
        }
        if (subject != null) {
            out.println();
        }
    }
}
