package org.neurolane.internal.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.io.read.input.Subjects;
import picocli.CommandLine.Option;

/** Treats the inputs as subjects. */
public final class EachOptions {
    @Option(
            names = "--each",
            description = "Analyse each input, or each subject of a BIDS folder, on its own, into DIR/<name>/.")
    boolean each;

    @Option(
            names = "--subject",
            paramLabel = "NAME",
            description = "With --each: only the subject of this name. May be given several times.")
    List<String> only = new ArrayList<>();

    @Option(names = "--task", paramLabel = "NAME", description = "With --each on a BIDS folder: the task to analyse.")
    @Nullable
    String task;

    /** Each subject's files by its name, in order. Empty without {@code --each}. */
    public Map<String, List<Path>> subjects(List<Path> inputs) {
        if (!each) {
            if (!only.isEmpty() || task != null) {
                throw new BadInputException(
                        "--subject and --task choose among the inputs of --each. Add --each, or drop them.");
            }
            return Map.of();
        }
        Map<String, List<Path>> subjects = new LinkedHashMap<>();
        Subjects.of(inputs, task).forEach(subject -> subjects.put(subject.name(), subject.runs()));
        for (String name : only) {
            if (!subjects.containsKey(name)) {
                throw new BadInputException("--subject " + name + " is not among the inputs. They are: "
                        + Text.list(subjects.keySet()) + ".");
            }
        }
        subjects.keySet().removeIf(name -> !only.isEmpty() && !only.contains(name));
        return subjects;
    }
}
