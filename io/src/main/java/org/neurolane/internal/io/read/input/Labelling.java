package org.neurolane.internal.io.read.input;

import static java.util.Objects.requireNonNull;
import static org.neurolane.internal.engine.settings.InputSettings.*;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.neurolane.internal.engine.data.ClassSelection;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.read.recording.Event;
import org.neurolane.internal.io.read.recording.Recording;
import org.neurolane.internal.io.read.source.Sources;
import org.neurolane.internal.io.read.table.Table;

/** Chooses the events or trials, and gives each its label and group. */
final class Labelling {
    private static final String EVENT = "event";
    private static final String FILE = "file";

    private final List<Recording> runs;
    private final Settings options;
    private final List<String> fileNames;
    private List<Candidate> candidates = new ArrayList<>();
    private List<String> classes = List.of();

    Labelling(List<Recording> runs, Settings options, Target target, Sources sources, Dropped dropped) {
        this.runs = runs;
        this.options = options;
        fileNames = Subjects.distinctNames(Each.map(runs, Recording::file));
        gather();
        String label = options.find(LABEL).orElse(EVENT);
        if (options.has(LABELS)) {
            Table table = LabelFile.read(sources.open(options.get(LABELS)), sources);
            attach(table);
            label = !options.has(LABEL) ? LabelFile.labelColumn(table) : label;
        }
        keepChosenEvents();
        boolean required = target != Target.NONE || options.has(LABEL) || options.has(LABELS);
        label(field("--label", label), required, dropped);
        if (target == Target.NUMBERS) {
            requireNumbers(label);
        }
        keepChosenClasses();
        group();
        if (target == Target.CLASSES) {
            warnOfLetterCase(sources);
        }
    }

    List<Candidate> candidates() {
        return candidates;
    }

    List<String> classes() {
        return classes;
    }

    private void gather() {
        for (int run = 0; run < runs.size(); run++) {
            List<Event> events = runs.get(run).events();
            for (int i = 0; i < events.size(); i++) {
                if (!runs.get(run).isContinuous() || !events.get(i).isBreak()) {
                    candidates.add(new Candidate(run, i, candidates.size(), events.get(i), "", ""));
                }
            }
        }
        if (candidates.isEmpty()) {
            throw new InputProblem(
                    "%s has no events: no annotations, no steps on a trigger channel, and no BIDS _events.tsv beside it.",
                    "If a channel holds them, name it with --trigger-channel.", firstFile());
        }
    }

    /** The table has a row for every event, or for each that {@code --events} keeps. */
    private void attach(Table table) {
        if (table.rows() != candidates.size()) {
            keepChosenEvents();
        }
        if (table.rows() != candidates.size()) {
            throw new InputProblem(
                    "%s has %s for %s.",
                    "Give one row for each, with n/a where a label is missing"
                            + (runs.getFirst().isContinuous() ? ", or choose events with --events." : "."),
                    table.file(),
                    Text.count(table.rows(), "row"),
                    Text.count(candidates.size(), "trial"));
        }
        LabelFile.requireSameCells(table, Each.map(candidates, Candidate::event));
        List<Candidate> bare = candidates;
        // A table's column hides a field whose name differs only in letter case.
        candidates = Each.list(bare.size(), i -> {
            Event event = bare.get(i).event();
            Map<String, String> fields = table.row(i);
            event.fields().forEach((name, value) -> {
                if (table.columns().keySet().stream().noneMatch(name::equalsIgnoreCase)) {
                    fields.put(name, value);
                }
            });
            return bare.get(i).with(new Event(event.sample(), event.length(), event.name(), fields));
        });
    }

    private void keepChosenEvents() {
        if (!options.has(EVENTS)) {
            return;
        }
        var chosen = new ClassSelection(
                "--events",
                options.all(EVENTS),
                Each.map(candidates, candidate -> candidate.event().name()));
        candidates = Each.filter(
                candidates, candidate -> chosen.classOf(candidate.event().name()) != null);
    }

    private Set<String> fields() {
        Set<String> fields = new LinkedHashSet<>();
        candidates.forEach(candidate -> fields.addAll(candidate.event().fields().keySet()));
        return fields;
    }

    /** Reads a field, which may be spelled differently in each run. */
    private Function<Candidate, String> field(String flag, String wanted) {
        Set<String> fields = fields();
        if (wanted.equals(FILE)) {
            return candidate -> fileNames.get(candidate.run());
        }
        if (wanted.equals(EVENT)
                && (!fields.contains(EVENT)
                        || (flag.equals("--label") && !options.has(LABEL) && !options.has(LABELS)))) {
            return candidate -> candidate.event().name();
        }
        String name = Table.find(fields, wanted)
                .or(() -> Table.find(fields, wanted.equals("trialinfo") ? "trialinfo1" : "trialinfo" + wanted))
                .orElseThrow(() -> new InputProblem(
                        flag + ": %s has no field '%s'.",
                        "Choose from: %s.",
                        !options.has(LABELS) ? firstFile() : options.get(LABELS),
                        wanted,
                        Each.concat(fields, List.of(EVENT, FILE))));
        return candidate -> {
            Map<String, String> own = candidate.event().fields();
            return Table.find(own.keySet(), name).map(own::get).orElse("");
        };
    }

    private void label(Function<Candidate, String> field, boolean required, Dropped dropped) {
        Set<String> fields = fields();
        List<Candidate> labelled = new ArrayList<>();
        for (Candidate candidate : candidates) {
            String label = field.apply(candidate);
            if (label.isEmpty() && required) {
                dropped.add("without a label", candidate.origin());
            } else {
                labelled.add(candidate.labelled(label, ""));
            }
        }
        if (labelled.isEmpty()) {
            throw new InputProblem(
                    "%s gives no trial a label.",
                    "Give a table with --labels, one file for each class with --label=file"
                            + (fields.isEmpty() ? "." : ", or with --label one of: %s."),
                    firstFile(),
                    fields);
        }
        candidates = labelled;
    }

    private void requireNumbers(String field) {
        for (Candidate candidate : candidates) {
            if (Labels.number(candidate.label()).isEmpty()) {
                String wayOut = "Correct it, or choose with --label from: %s.";
                throw new InputProblem(
                        "Regression needs numbers, like 1234.5, but trial %d has '%s' as its %s.",
                        wayOut, candidate.origin(), candidate.label(), field, fields());
            }
        }
    }

    private void keepChosenClasses() {
        List<String> labels = Each.map(candidates, Candidate::label);
        if (!options.has(CLASSES)) {
            classes = Labels.sorted(labels);
            return;
        }
        var selection = new ClassSelection("--classes", options.all(CLASSES), labels);
        classes = selection.classes();
        candidates = candidates.stream()
                .filter(candidate -> selection.classOf(candidate.label()) != null)
                .map(candidate -> candidate.labelled(requireNonNull(selection.classOf(candidate.label())), ""))
                .toList();
    }

    private void group() {
        String name = !options.has(GROUPS) && fields().contains("groups")
                ? "groups"
                : options.find(GROUPS).orElse(null);
        if (name == null) {
            return;
        }
        Function<Candidate, String> field = field("--groups", name);
        candidates = Each.map(candidates, candidate -> candidate.labelled(candidate.label(), field.apply(candidate)));
        for (Candidate candidate : candidates) {
            if (candidate.group().isEmpty()) {
                String wayOut = "Give every trial a group.";
                throw new InputProblem(
                        "--groups: trial %d, in %s, has no %s.",
                        wayOut, candidate.origin(), runs.get(candidate.run()).file(), name);
            }
        }
    }

    private void warnOfLetterCase(Sources sources) {
        Map<String, String> spellings = new HashMap<>();
        for (String name : classes) {
            String other = spellings.put(name.toLowerCase(Locale.ROOT), name);
            if (other != null) {
                sources.warn("'" + other + "' and '" + name
                        + "' count as two classes. If they are one, merge them with --classes name=" + other + "+"
                        + name + ".");
            }
        }
    }

    private Path firstFile() {
        return runs.getFirst().file();
    }
}
