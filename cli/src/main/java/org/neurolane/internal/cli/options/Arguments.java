package org.neurolane.internal.cli.options;

import java.util.ArrayList;
import java.util.List;

/** A command line as it was typed, from the command's name on. */
public record Arguments(List<String> words) {

    private static final String END_OF_OPTIONS = "--";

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
