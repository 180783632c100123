package org.neurolane.internal.cli.group;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.neurolane.BadInputException;
import org.neurolane.internal.cli.run.PlainRun;
import org.neurolane.internal.engine.group.GroupAnalysis;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.io.present.export.ClusterCsv;
import org.neurolane.internal.io.read.input.GroupInputs;
import org.neurolane.internal.io.store.run.Reading;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Statistics across subjects. */
@Command(
        name = "group",
        description = "Test results of decode, bands or rsa across subjects.",
        footer = {
            "  neurolane group study --out stats",
            "  neurolane group study --test stelzer --out stats",
            "  neurolane group study --test ttest --chance permuted --correction bh --out stats",
            "  neurolane group faces --against houses --test tfce --tail both --out stats",
            "  neurolane group patients --against controls --independent --tail both --out stats",
            "  neurolane group study --weights patterns --tmin 0.3 --tmax 0.5 --average --out stats",
            "  neurolane group scores.npy --chance 0.5 --out stats"
        })
public final class GroupCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "RESULT",
            description =
                    "A result folder for each subject, a folder that --each wrote, or an .npy array [subjects, map].")
    List<Path> inputs;

    @Option(
            names = "--against",
            arity = "1..*",
            paramLabel = "RESULT",
            description = "Compare with these results: the same subjects, paired by name or else in order.")
    List<Path> against = new ArrayList<>();

    @Mixin
    GroupOptions options;

    @Mixin
    PlainRun runner;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        requireOwnFolder(Stream.concat(inputs.stream(), against.stream()).toList());
        return runner.run(inputs, this::plan, GroupSummary::print);
    }

    private PlainRun.Plan plan(List<Path> paths, Resources resources) {
        GroupInputs subjects = GroupInputs.read(paths);
        GroupInputs others = GroupInputs.read(against);
        List<Path> files = Stream.concat(subjects.files().stream(), others.files().stream())
                .toList();
        GroupInputs.requireDistinct(files);
        requireOwnFolder(files);
        var analysis = new GroupAnalysis(subjects.members(), others.members(), options.request(), resources);
        return new PlainRun.Plan(Reading.of(files), sink -> {
            Description description = analysis.run(sink);
            ClusterCsv.write(description, sink.file(ClusterCsv.NAME));
            return description;
        });
    }

    /** Even --force must not replace a result that is being tested. */
    private void requireOwnFolder(List<Path> read) {
        Path out = spec.findOption("--out").getValue();
        if (read.stream().map(GroupInputs::real).anyMatch(GroupInputs.real(out)::equals)) {
            throw new BadInputException(
                    "--out " + out + " is also an input. Give the group's result a folder of its own.");
        }
    }
}
