package org.neurolane.internal.cli.run;

import static org.neurolane.internal.cli.run.ResourceSettings.BACKEND;
import static org.neurolane.internal.cli.run.RunSettings.*;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.neurolane.internal.cli.options.Call;
import org.neurolane.internal.cli.options.Terminal;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.present.summary.Summary;
import org.neurolane.internal.io.store.run.Destination;
import org.neurolane.internal.io.store.run.FolderRun;
import org.neurolane.internal.io.store.run.Outcome;
import org.neurolane.internal.io.store.run.Shard;
import org.neurolane.internal.io.store.run.Shutdown;

/** Takes an analysis command from its parsed flags to its exit status. */
public final class Runner {
    private final Settings settings;
    private final Terminal terminal;
    private final Destination to;
    private final Resources limits;

    Runner(Call call) {
        settings = call.settings();
        terminal = call.terminal();
        to = RunSettings.destination(call);
        limits = ResourceSettings.resources(call);
    }

    int run(AnalysisCommand.Planner planner) {
        if (settings.has(DRY_RUN)) {
            var dryRun = new DryRun(terminal, limits);
            int status = forSubjects(
                    "checked",
                    (destination, files) -> dryRun.add(destination, resources -> planner.plan(files, resources)));
            dryRun.finish(to.folder());
            return status;
        }
        try (var _ = Shutdown.on(() -> terminal.stop("Stopped. The same command again carries on."))) {
            return forSubjects("finished", (destination, files) -> {
                Outcome outcome = new FolderRun(destination, terminal)
                        .run(files, limits, resources -> planner.plan(files, resources));
                boolean stayedOnCpu = outcome.computed()
                        && settings.get(BACKEND) == ResourceSettings.BackendChoice.OPENCL
                        && !outcome.usedDevice();
                settings.idle(BACKEND, stayedOnCpu, "no part of this analysis runs on a device")
                        .forEach(terminal::warn);
                conclude(terminal, destination, outcome);
            });
        }
    }

    private int forSubjects(String verb, BiConsumer<Destination, List<Path>> work) {
        Map<String, List<Path>> subjects = RunSettings.subjects(settings);
        if (subjects.isEmpty()) {
            work.accept(to, settings.get(FILES));
            return 0;
        }
        Study.requireParent(to.folder());
        var study = new Study(terminal);
        subjects.forEach((name, files) -> study.attempt(name, () -> work.accept(to.forSubject(name), files)));
        return study.finish(verb);
    }

    /** Prints the summary, and where the result is. */
    public static void conclude(Terminal terminal, Destination to, Outcome outcome) {
        PrintWriter out = terminal.out();
        String subject = to.subject();
        if (subject != null) {
            out.println(subject);
        }
        Shard shard = to.shard();
        if (shard == null) {
            Summary.print(Result.of(outcome.result()), out);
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
