package org.neurolane.internal.cli.run;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.io.store.result.FolderSink;
import org.neurolane.internal.io.store.run.Reading;
import org.neurolane.internal.io.store.run.Task;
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
    public record Plan(Reading reading, Function<FolderSink, Description> analysis) {}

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
        return new Runner(spec, output, limits, null)
                .run(each, inputs, (files, resources) -> task(files, planner.plan(files, resources)), summary);
    }

    /** The settings are described only at the end, so the flags and the inputs' names identify the analysis. */
    private Task task(List<Path> inputs, Plan plan) {
        Description known = new Description()
                .put("analysis", spec.name())
                .put("flags", Arguments.settings(spec.commandLine().getParseResult()))
                .put(
                        "names",
                        inputs.stream()
                                .map(input -> String.valueOf(
                                        input.toAbsolutePath().normalize().getFileName()))
                                .toList());
        return new Task.Plain(plan.reading, new Result(known, new MemoryArrays()), plan.analysis);
    }
}
