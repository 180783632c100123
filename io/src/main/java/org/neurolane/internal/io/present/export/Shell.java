package org.neurolane.internal.io.present.export;

import java.util.List;
import java.util.stream.Collectors;

/** Text for POSIX shells. */
public final class Shell {
    private Shell() {}

    /** One word that the shell takes literally. */
    public static String quote(Object word) {
        String text = word.toString();
        return text.matches("[\\w@%+=:,./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    public static String join(List<?> words) {
        return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
    }
}
