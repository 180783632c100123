package org.neurolane.internal.bench.tables;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Collectors;

/** Prints tables row by row, so that a long benchmark shows its progress. */
public final class Markdown {
    private Markdown() {}

    public static void table(String caption, String... columns) {
        System.out.println("\n" + caption + "\n");
        row((Object[]) columns);
        row(Collections.nCopies(columns.length, "---").toArray());
    }

    public static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }
}
