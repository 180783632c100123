package org.neurolane.internal.cli.run;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.io.result.FolderSink;
import org.neurolane.internal.io.result.Program;
import org.neurolane.internal.io.result.ResultFolder;
import org.neurolane.internal.io.run.Checksums;
import org.neurolane.internal.io.run.OutputFolder;
import org.neurolane.internal.io.run.Reading;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * The flags and the runner of an analysis that is computed in one piece. A command mixes it in, and returns what
 * {@link #run} returns.
 */
public final class PlainRun {
    /**
     * An analysis that is ready to start.
     *
     * @param analysis writes the arrays, and returns the description with its {@code analysis} and {@code settings}
     */
    public record Plan(Reading reading, Function<ArraySink, Description> analysis) {}

    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Mixin
    OutputOptions output;

    @Mixin
    ResourceOptions limits;

    public int run(List<Path> inputs, Planner<Plan> planner, Summary summary) {
        return run(new EachOptions(), inputs, planner, summary);
    }

    /** For a command that also mixes in {@code --each}. */
    public int run(EachOptions each, List<Path> inputs, Planner<Plan> planner, Summary summary) {
        var terminal = new Terminal(spec);
        Resources resources = limits.resources(terminal);
        try (var folder = OutputFolder.open(output.out)) {
            if (folder.finished().isPresent() && !output.force) {
                throw new BadInputException(output.out + " holds a result. Add --force to replace it.");
            }
            var checksums = new Checksums(inputs);
            Plan plan = planner.plan(inputs, resources);
            Description description = new Description()
                    .put("format", ResultFolder.FORMAT)
                    .put("program", Program.VERSION)
                    .put("command", spec.root().commandLine().getParseResult().originalArgs())
                    .put("inputs", checksums.describe(plan.reading.files()))
                    .put("input", plan.reading.input())
                    .putAll(plan.analysis.apply(new FolderSink(folder.stage())));
            plan.reading.warnings().forEach(warning -> description.add("warnings", warning));
            folder.commit(ResultFolder.RESULT, description, false);
            description.texts("warnings").forEach(terminal::warn);
        }
        summary.print(ResultFolder.read(output.out), terminal.out());
        terminal.out().println("Wrote " + output.out + " in " + terminal.elapsed() + ".");
        return 0;
    }
}
