package org.neurolane.internal.cli.run;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.ValueType.PATH;
import static org.neurolane.internal.engine.settings.ValueType.TEXT;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.cli.options.Call;
import org.neurolane.internal.engine.data.Text;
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

    public static final Section OUTPUT = new Section("output");

    public static final Setting<Path> OUT = OUTPUT.declare(
                    "out", PATH, "The result folder. The same command again resumes a run that was stopped.")
            .shownAs("DIR")
            .written(Syntax.REQUIRED_FLAG)
            .changing(Setting.Effect.NONE);
    public static final Setting<Boolean> FORCE = OUTPUT.toggle("force", "Replace another analysis's result in --out.")
            .changing(Setting.Effect.NONE);
    public static final Setting<Boolean> NO_REPORT =
            OUTPUT.toggle("no-report", "Do not write report.html.").changing(Setting.Effect.NONE);

    public static final Section SUBJECTS = new Section("subjects");

    public static final Setting<Boolean> EACH = SUBJECTS.toggle(
                    "each", "Analyse each input, or each subject of a BIDS folder, on its own, into DIR/<name>/.")
            .changing(Setting.Effect.NONE);
    public static final Setting<List<String>> ONLY_SUBJECTS = SUBJECTS.declare(
                    "subject",
                    TEXT.list(ValueType.Count.REPEATED),
                    "Only the subject of this name. May be given several times.")
            .needs(EACH.isOn())
            .changing(Setting.Effect.NONE);
    public static final Setting<String> TASK = SUBJECTS.declare("task", TEXT, "The task of a BIDS folder to analyse.")
            .needs(EACH.isOn())
            .idleUnless(new Condition(
                    "to BIDS folders", others -> others.all(FILES).stream().anyMatch(Files::isDirectory)));

    /** For analyses that are cut into tiles. */
    public static final Section TILES = new Section("resources");

    public static final Setting<Shard> SHARD = TILES.declare(
                    "shard",
                    ValueType.of("text", text -> Shard.parse(text.toString())),
                    "Compute only part I of N, counted from 1. 'neurolane merge' joins the parts.")
            .shownAs("I/N")
            .changing(Setting.Effect.NONE);
    public static final Setting<Boolean> DRY_RUN = TILES.toggle(
                    "dry-run", "Only print the number of fits, and the time, memory and disk needed.")
            .changing(Setting.Effect.NONE);

    /** All that an analysis of recordings takes, beside its own settings. */
    public static List<Setting<?>> with(Object... own) {
        return Section.join(FILES, OUTPUT, SUBJECTS, InputSettings.ALL, List.of(own), ResourceSettings.SECTION);
    }

    public static Destination destination(Call call) {
        Settings settings = call.settings();
        require(!settings.get(OUT).toString().isEmpty(), "--out is empty.", "Name a folder.");
        return new Destination(
                settings.get(OUT),
                settings.has(FORCE),
                settings.has(NO_REPORT) ? null : Report::write,
                call.typed().withoutSwitch(FORCE.toString()).words(),
                null,
                settings.find(SHARD).orElse(null));
    }

    /** Each subject's files by its name, in order. Empty without {@code --each}. */
    public static Map<String, List<Path>> subjects(Settings settings) {
        Map<String, List<Path>> subjects = new LinkedHashMap<>();
        if (settings.has(EACH)) {
            Subjects.of(settings.get(FILES), settings.find(TASK).orElse(null))
                    .forEach(subject -> subjects.put(subject.name(), subject.runs()));
        }
        for (String name : settings.all(ONLY_SUBJECTS)) {
            require(
                    subjects.containsKey(name),
                    "--subject=%s is not among the inputs.",
                    "They are: %s.",
                    name,
                    Text.list(subjects.keySet()));
        }
        settings.find(ONLY_SUBJECTS).ifPresent(subjects.keySet()::retainAll);
        return subjects;
    }

    private RunSettings() {}
}
