package org.neurolane.internal.io.present.report;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.io.store.result.Program;

/** The papers that a methods paragraph may cite, by first author and year. They are kept in references.txt. */
final class References {
    private record Paper(String authors, String year, String entry) {}

    private static final Map<String, Paper> PAPERS = read();

    private References() {}

    private static Map<String, Paper> read() {
        Map<String, Paper> papers = new HashMap<>();
        for (String line :
                Program.resource(Report.class, "references.txt").lines().toList()) {
            String[] fields = line.split(" \\| ", -1);
            papers.put(fields[0], new Paper(fields[1], fields[0].replaceAll("\\D", ""), fields[2]));
        }
        return papers;
    }

    /** Such as {@code Ledoit and Wolf 2004}. */
    static String citation(String key) {
        Paper paper = requireNonNull(PAPERS.get(key), key);
        return paper.authors + " " + paper.year;
    }

    static String entry(String key) {
        return requireNonNull(PAPERS.get(key), key).entry;
    }

    /** The papers whose first author and year a text names close together. */
    static List<String> citedIn(String text) {
        return Each.filter(
                PAPERS.keySet(),
                key -> Pattern.compile(citation(key).replaceFirst(" .* | ", "\\\\D{1,45}"))
                        .matcher(text)
                        .find());
    }
}
