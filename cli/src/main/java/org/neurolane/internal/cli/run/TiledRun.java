package org.neurolane.internal.cli.run;

import java.nio.file.Path;
import java.util.List;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.engine.run.TileStore;
import org.neurolane.internal.io.run.Reading;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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

    public int run(List<Path> inputs, Planner<Plan> planner) {
        var plain = new PlainRun();
        plain.spec = spec;
        plain.output = output;
        plain.limits = limits;
        return plain.run(
                each,
                inputs,
                (files, resources) -> {
                    Plan plan = planner.plan(files, resources);
                    Job job = plan.job;
                    return new PlainRun.Plan(plan.reading, sink -> {
                        TileStore store = TileStore.inMemory(job.tiles());
                        job.compute(job.shard(0, 1), store);
                        return TiledAnalysis.of(job.frame().description())
                                .assembly()
                                .assemble(job.frame(), store, sink, resources);
                    });
                },
                (result, out) ->
                        TiledAnalysis.of(result.description()).summary().print(result, out));
    }
}
