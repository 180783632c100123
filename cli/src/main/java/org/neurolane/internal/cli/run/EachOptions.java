package org.neurolane.internal.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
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

    /** Each subject's files by its name, in order. Empty without {@code --each}. */
    public Map<String, List<Path>> subjects(List<Path> inputs) {
        if (!each) {
            if (!only.isEmpty()) {
                throw new BadInputException("--subject chooses among the subjects of --each. Add --each, or drop it.");
            }
            return Map.of();
        }
        Map<String, List<Path>> subjects = new LinkedHashMap<>();
        inputs.forEach(
                file -> subjects.put(String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", ""), List.of(file)));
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
