package org.neurolane.internal.cli.commands;

import static org.neurolane.internal.cli.run.RunSettings.*;
import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.GroupSettings.INDEPENDENT;
import static org.neurolane.internal.engine.settings.ValueType.PATH;
import static org.neurolane.internal.engine.settings.ValueType.TEXT;

import java.nio.file.Path;
import java.util.List;
import org.neurolane.internal.cli.run.AnalysisCommand;
import org.neurolane.internal.cli.run.ResourceSettings;
import org.neurolane.internal.cli.run.RunSettings;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.group.GroupAnalysis;
import org.neurolane.internal.engine.group.GroupFootprint;
import org.neurolane.internal.engine.result.GroupMaps;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.Section;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.settings.ValueType;
import org.neurolane.internal.io.present.export.ClusterCsv;
import org.neurolane.internal.io.read.input.GroupInputs;
import org.neurolane.internal.io.read.subjects.Subjects;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.run.Budget;
import org.neurolane.internal.io.store.run.Task;
import org.neurolane.internal.kernels.backend.Usage;

/** {@code group}: statistics across subjects. */
public final class GroupCommand implements AnalysisCommand {
    public static final Setting<List<Path>> AGAINST = new Section("maps")
            .declare(
                    "against",
                    PATH.list(ValueType.Count.SPACES),
                    "Compare with these results: the same subjects, paired by name or else in order.")
            .shownAs("RESULT");
    private static final Setting<List<String>> EXCLUDED = new Section("maps", Setting.Effect.NONE)
            .declare("exclude", TEXT.list(), "Leave out the subjects of these names.");

    @Override
    public Usage usage() {
        var results = FILES.variant()
                .shownAs("RESULT")
                .help(
                        "A result folder for each subject, a folder that --each wrote, or an .npy array [subjects, map].");
        return new Usage(
                "Test results of decode, bands, rsa or spectral across subjects.",
                Section.join(
                        results,
                        RunSettings.OUTPUT,
                        AGAINST,
                        EXCLUDED,
                        Analysis.GROUP.settings(),
                        ResourceSettings.SECTION),
                "group study --out stats",
                "group study --test stelzer --out stats",
                "group study --test ttest --chance permuted --correction bh --out stats",
                "group faces --against houses --test tfce --out stats",
                "group patients --against controls --independent --out stats",
                "group study --weights patterns --tmin 0.3 --tmax 0.5 --average --out stats",
                "group scores.npy --chance 0.5 --out stats");
    }

    @Override
    public Planner planner(Settings settings) {
        requireOwnFolder(settings, Each.concat(settings.get(FILES), settings.all(AGAINST)));
        return (_, _, resources) -> task(
                GroupInputs.find(settings.get(FILES)), GroupInputs.find(settings.all(AGAINST)), settings, resources);
    }

    /** The test of some subjects' results, against others or against none. */
    public static Task task(Subjects subjects, Subjects against, Settings settings, Resources resources) {
        GroupInputs inputs = GroupInputs.read(subjects, against, settings.all(EXCLUDED), !settings.has(INDEPENDENT));
        requireOwnFolder(settings, inputs.reading().files());
        Resources fitting =
                Budget.withoutData(GroupFootprint.of(inputs.members(), inputs.against(), settings), resources);
        return new Task.Plain(
                inputs.reading(),
                new GroupAnalysis(inputs.members(), inputs.against(), settings, fitting),
                (result, folder) -> ClusterCsv.write(new GroupMaps(result), folder));
    }

    /** Even --force must not replace a result that is being tested. */
    private static void requireOwnFolder(Settings settings, List<Path> tested) {
        Path out = settings.get(OUT);
        boolean apart = tested.stream().map(Folders::real).noneMatch(Folders.real(out)::equals);
        require(apart, "--out=%s is also an input.", "Give the group's result a folder of its own.", out);
    }
}
