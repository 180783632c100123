package org.neurolane.internal.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.neurolane.internal.engine.result.Description;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A command line as it was typed, from the command's name on. */
public record Arguments(List<String> words) {
    /** The flags that say how or where to run, and so never change a result. */
    private static final Set<String> OF_THE_RUN = Set.of(
            "--out",
            "--force",
            "--no-report",
            "--threads",
            "--memory",
            "--backend",
            "--device",
            "--each",
            "--subject",
            "--shard",
            "--dry-run");

    private static final String END_OF_OPTIONS = "--";

    public static Arguments of(CommandSpec command) {
        return new Arguments(command.root().commandLine().getParseResult().originalArgs());
    }

    /** The options that decide the result, as they were spelled, sorted by name. */
    public static Description settings(ParseResult command) {
        Map<String, List<String>> sorted = new TreeMap<>();
        for (OptionSpec option : command.matchedOptionsSet()) {
            if (!OF_THE_RUN.contains(option.longestName())) {
                sorted.put(option.longestName(), option.originalStringValues());
            }
        }
        var settings = new Description();
        sorted.forEach(settings::put);
        return settings;
    }

    public static List<Path> inputs(ParseResult command) {
        return command.matchedPositionalsSet().stream()
                .map(ArgSpec::originalStringValues)
                .flatMap(List::stream)
                .map(Path::of)
                .toList();
    }

    /** Without an option that takes no value. */
    public Arguments withoutSwitch(String name) {
        return without(name, 0);
    }

    /** Without an option and its value. */
    public Arguments withoutOption(String name) {
        return without(name, 1);
    }

    private Arguments without(String name, int values) {
        List<String> kept = new ArrayList<>();
        int end = endOfOptions();
        for (int i = 0; i < words.size(); i++) {
            if (i < end && words.get(i).equals(name)) {
                i += values;
            } else if (i >= end || !words.get(i).startsWith(name + "=")) {
                kept.add(words.get(i));
            }
        }
        return new Arguments(List.copyOf(kept));
    }

    /** With one more option, and its value if it takes one. */
    public Arguments with(String... option) {
        List<String> all = new ArrayList<>(words);
        all.addAll(endOfOptions(), List.of(option));
        return new Arguments(List.copyOf(all));
    }

    private int endOfOptions() {
        return words.contains(END_OF_OPTIONS) ? words.indexOf(END_OF_OPTIONS) : words.size();
    }
}
