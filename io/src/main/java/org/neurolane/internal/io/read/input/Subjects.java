package org.neurolane.internal.io.read.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.io.read.source.Sources;
import org.neurolane.internal.io.store.file.Folders;

/** Turns the arguments of {@code --each} into subjects. */
public final class Subjects {
    private static final String RECORDING = "sub-.*_(eeg|meg|ieeg)\\.(?i:vhdr|edf|bdf|set|fif|fif\\.gz)";

    /** A name that is safe for a folder, and the runs to join. */
    public record Subject(String name, List<Path> runs) {}

    private Subjects() {}

    /** Each file is a subject. A BIDS root, or a subject's folder in it, gives each subject with its runs of a task. */
    public static List<Subject> of(List<Path> arguments, @Nullable String task) {
        List<Path> files = Each.filter(arguments, path -> !Files.isDirectory(path));
        Iterator<String> names = distinctNames(files).iterator();
        List<Subject> subjects = new ArrayList<>();
        for (Path argument : arguments) {
            subjects.addAll(
                    Files.isDirectory(argument)
                            ? inFolder(argument, task)
                            : List.of(new Subject(names.next(), List.of(argument))));
        }
        Set<String> seen = new HashSet<>();
        for (Subject subject : subjects) {
            if (!seen.add(subject.name.toLowerCase(Locale.ROOT))) {
                throw new InputProblem(
                        "--each: two inputs would both be named '%s'.",
                        "Give each subject once, under its own file name.", subject.name);
            }
        }
        return subjects;
    }

    /** The files' stems; where those repeat, their folders' names, or both. */
    static List<String> distinctNames(List<Path> files) {
        Function<Path, String> stem = file ->
                Sources.stem(file).replaceFirst("(?<=[^.])[-_](epo|raw)$", "").replaceFirst("^\\.+", "_");
        Function<Path, String> folder = file -> nameOf(file.toAbsolutePath().resolveSibling(""));
        List<String> names = List.of();
        for (Function<Path, String> naming :
                List.of(stem, folder, file -> folder.apply(file) + "_" + file.getFileName())) {
            names = Each.map(files, naming);
            if (Set.copyOf(names).size() == files.size()) {
                break;
            }
        }
        return names;
    }

    static boolean isBidsRoot(Path folder) {
        return Files.exists(folder.resolve("dataset_description.json"));
    }

    private static String nameOf(Path folder) {
        return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    }

    private static List<Subject> inFolder(Path root, @Nullable String task) {
        List<Path> folders = Folders.names(root).stream()
                .filter(name -> name.startsWith("sub-") && !name.equals("sub-emptyroom"))
                .map(root::resolve)
                .filter(Files::isDirectory)
                .toList();
        List<Subject> subjects = (folders.isEmpty() && nameOf(root).startsWith("sub-") ? List.of(root) : folders)
                .stream()
                        .map(folder -> new Subject(nameOf(folder), oneTask(folder, runs(folder, 2), task)))
                        .filter(subject -> !subject.runs.isEmpty())
                        .toList();
        if (subjects.isEmpty()) {
            throw new InputProblem(
                    "%s is a folder without BIDS recordings%s (sub-*/eeg/sub-*_eeg.vhdr and the like).",
                    "Name the files themselves.", root, task == null ? "" : " of the task " + task);
        }
        return subjects;
    }

    private static List<Path> runs(Path folder, int depth) {
        List<Path> runs = new ArrayList<>();
        for (String name : Folders.names(folder)) {
            if (name.matches(RECORDING)
                    && !name.matches(".*_(split-(?!0*1_)\\d+|acq-(crosstalk|calibration)|task-noise)_.*")) {
                runs.add(folder.resolve(name));
            } else if (depth > 0 && name.matches("ses-.*|eeg|meg|ieeg")) {
                runs.addAll(runs(folder.resolve(name), depth - 1));
            }
        }
        return runs;
    }

    private static List<Path> oneTask(Path folder, List<Path> runs, @Nullable String task) {
        Function<Path, String> taskOf = run -> Sources.stem(run).replaceFirst(".*_task-([^_]+)_.*|.*", "$1");
        List<String> tasks = runs.stream().map(taskOf).distinct().toList();
        if (task == null && tasks.size() > 1) {
            throw new InputProblem("%s holds the tasks %s.", "Choose one with --task.", folder, tasks);
        }
        return Each.filter(runs, run -> task == null || taskOf.apply(run).equals(task));
    }
}
