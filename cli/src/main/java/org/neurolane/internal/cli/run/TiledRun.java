package org.neurolane.internal.cli.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.io.store.run.Reading;
import org.neurolane.internal.io.store.run.Shard;
import org.neurolane.internal.io.store.run.Task;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The flags and the runner of an analysis that is cut into tiles. A command mixes it in, returns what {@link #run}
 * returns, and has a line in {@link TiledAnalysis}.
 */
public final class TiledRun {
    /** A job that is ready to start. Its frame has the keys {@code analysis} and {@code settings}. */
    public record Plan(Reading reading, Job job) {}

    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Mixin
    OutputOptions output;

    @Mixin
    EachOptions each;

    @Mixin
    ResourceOptions limits;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Compute only part I of N, counted from 1. 'neurolane merge' joins the parts.")
    @Nullable
    String shard;

    @Option(names = "--dry-run", description = "Only print the number of fits, and the time, memory and disk needed.")
    boolean dryRun;

    public int run(List<Path> inputs, Planner<Plan> planner) {
        var runner = new Runner(spec, output, limits, shard == null ? null : Shard.parse(shard));
        Planner<Task> tasks = (files, resources) -> {
            Plan plan = planner.plan(files, resources);
            Result frame = plan.job.frame();
            return new Task.Tiled(
                    plan.reading,
                    frame,
                    plan.job,
                    TiledAnalysis.of(frame.description()).assembly());
        };
        return dryRun ? runner.dryRun(each, inputs, tasks) : runner.run(each, inputs, tasks, TiledAnalysis::summarize);
    }

    /** The subjects of {@code --each}, for {@code submit}. */
    public Map<String, List<Path>> subjects(List<Path> inputs) {
        return each.subjects(inputs);
    }
}
