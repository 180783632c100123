package org.neurolane.internal.cli.run;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.ValueType.*;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.cli.options.Call;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.settings.Condition;
import org.neurolane.internal.engine.settings.InputSettings;
import org.neurolane.internal.engine.settings.Section;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.settings.Syntax;
import org.neurolane.internal.engine.settings.ValueType;
import org.neurolane.internal.io.present.report.Report;
import org.neurolane.internal.io.read.input.Subjects;
import org.neurolane.internal.io.store.run.Destination;
import org.neurolane.internal.io.store.run.Shard;

/** What an analysis is run on, and where it goes. */
public final class RunSettings {

    public static final Section INPUTS = new Section("inputs");

    public static final Setting<List<Path>> FILES = INPUTS.declare(
                    "files", PATH.list(ValueType.Count.SPACES), "Runs of one subject, or with --each subjects.")
            .shownAs("INPUT")
            .written(Syntax.ARGUMENT)
            .changing(Setting.Effect.SUBJECT);

    public static final Section OUTPUT = new Section("output", Setting.Effect.NONE);

    public static final Setting<Path> OUT = OUTPUT.declare(
                    "out", PATH, "The result folder. The same command again resumes a run that was stopped.")
            .shownAs("DIR")
            .written(Syntax.REQUIRED_FLAG);
    public static final Setting<Boolean> FORCE = OUTPUT.toggle("force", "Replace another analysis's result in --out.");
    public static final Setting<Boolean> NO_REPORT = OUTPUT.toggle("no-report", "Do not write report.html.");

    public static final Section SUBJECTS = new Section("subjects", Setting.Effect.NONE);

    public static final Setting<Boolean> EACH = SUBJECTS.toggle(
            "each", "Analyse each input, or each subject of a BIDS folder, on its own, into DIR/<name>/.");
    public static final Setting<List<String>> ONLY_SUBJECTS = SUBJECTS.declare(
                    "subject",
                    TEXT.list(ValueType.Count.REPEATED),
                    "Only the subject of this name. May be given several times.")
            .needs(EACH.isOn());
    public static final Setting<String> TASK = SUBJECTS.declare("task", TEXT, "The task of a BIDS folder to analyse.")
            .needs(EACH.isOn())
            .idleUnless(new Condition(
                    "for BIDS folders", others -> others.all(FILES).stream().anyMatch(Files::isDirectory)))
            .changing(Setting.Effect.RESULT);

    /** For analyses that are cut into tiles. */
    public static final Section TILES = new Section("resources", Setting.Effect.NONE);

    public static final Setting<Shard> SHARD = TILES.declare(
                    "shard",
                    ValueType.of("text", text -> Shard.parse(text.toString())),
                    "Compute only part I of N, counted from 1. 'neurolane merge' joins the parts.")
            .shownAs("I/N");
    public static final Setting<Boolean> DRY_RUN =
            TILES.toggle("dry-run", "Only print the number of fits, and the time, memory and disk needed.");

    /** All that an analysis of recordings takes, beside its own settings. */
    public static List<Setting<?>> with(Object... own) {
        return Section.join(FILES, OUTPUT, SUBJECTS, InputSettings.ALL, List.of(own), ResourceSettings.SECTION);
    }

    public static Destination destination(Call call) {
        Settings settings = call.settings();
        require(!settings.get(OUT).toString().isEmpty(), "--out is empty.", "Name a folder.");
        List<String> command = call.typed().withoutSwitch(FORCE.toString()).words();
        Shard shard = settings.find(SHARD).orElse(null);
        return new Destination(
                settings.get(OUT),
                settings.has(FORCE),
                settings.has(NO_REPORT) ? null : Report::write,
                command,
                null,
                shard);
    }

    /** Each subject's files by its name, in order. Empty without {@code --each}. */
    public static Map<String, List<Path>> subjects(Settings settings) {
        Map<String, List<Path>> subjects = new LinkedHashMap<>();
        if (settings.has(EACH)) {
            Subjects.of(settings.get(FILES), settings.find(TASK).orElse(null))
                    .forEach(subject -> subjects.put(subject.name(), subject.runs()));
        }
        for (String name : settings.all(ONLY_SUBJECTS)) {
            if (!subjects.containsKey(name)) {
                throw new InputProblem(
                        "--subject=%s is not among the inputs.", "They are: %s.", name, subjects.keySet());
            }
        }
        settings.find(ONLY_SUBJECTS).ifPresent(subjects.keySet()::retainAll);
        return subjects;
    }

    private RunSettings() {}
}
