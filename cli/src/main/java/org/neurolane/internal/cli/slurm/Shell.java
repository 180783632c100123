package org.neurolane.internal.cli.slurm;

import java.util.List;
import java.util.stream.Collectors;

/** Text for POSIX shells. */
final class Shell {
    private Shell() {}

    /** One word that the shell takes literally. */
    static String quote(Object word) {
        String text = word.toString();
        return text.matches("[\\w@%+=:,./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    static String join(List<?> words) {
        return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
    }
}
