package org.neurolane.internal.io.present.report;

import static org.neurolane.internal.io.present.draw.Markup.escape;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.ClusterRow;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.GroupMaps;
import org.neurolane.internal.engine.result.Origin;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.io.present.export.Shell;
import org.neurolane.internal.io.present.figure.Figure;
import org.neurolane.internal.io.present.figure.FigureOptions;
import org.neurolane.internal.io.present.figure.Figures;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.Program;

/** Writes report.html, which needs no other file and no network. */
public final class Report {
    private static final int MOST_CLUSTERS = 30;
    /** More clusters that are not significant would only push the figures off the screen. */
    private static final int RUNNERS_UP = 3;

    private static final int MOST_THREADS = 4;

    private final Result result;

    private final StringBuilder page = new StringBuilder();

    private Report(Result result) {
        this.result = result;
    }

    public static void write(Contents result, Path file) {
        Folders.writeWhole(file, html(Result.of(result), FigureOptions.defaults(true)));
    }

    public static String html(Result result, FigureOptions options) {
        return new Report(result).compose(options);
    }

    private String compose(FigureOptions options) {
        List<Figure> figures = Figures.of(result, options);
        String title = escape(Overview.title(result));
        page.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append("<title>" + title + "</title>\n<style>\n" + Program.resource(Report.class, "report.css")
                        + "</style>\n</head>\n")
                .append("<body>\n<h1>" + title + "</h1>\n");
        terms(Overview.facts(result, options));
        list("warnings", result.warnings());
        contents(figures);
        String[] sections = new String[figures.size()];
        int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
        Parallel.forEach(threads, sections.length, i -> sections[i] = FigureSection.html(figures.get(i)));
        for (int i = 0; i < sections.length; i++) {
            page.append(sections[i]);
            if (i == 0) {
                clusters();
            }
        }
        methods();
        provenance();
        return page.append("<div id=\"tip\" hidden></div>\n<script>\n" + Program.resource(Report.class, "report.js")
                        + "</script>\n")
                .append("</body>\n</html>\n")
                .toString();
    }

    private void contents(List<Figure> figures) {
        page.append("<nav>");
        for (Figure figure : figures) {
            page.append("<a href=\"#figure-" + escape(figure.name()) + "\">" + escape(figure.title()) + "</a>");
        }
        page.append("<a href=\"#methods\">Methods</a></nav>\n");
    }

    private void clusters() {
        List<ClusterRow> clusters = result instanceof GroupMaps group ? group.clusters() : List.of();
        if (clusters.isEmpty()) {
            return;
        }
        page.append("<h2>Clusters</h2>\n<div class=\"table\"><table id=\"clusters\">\n");
        row("th", Overview.cluster(clusters.getFirst(), result.axes()).keySet());
        long significant = clusters.stream().filter(ClusterRow::significant).count();
        clusters.stream()
                .limit(Math.min(MOST_CLUSTERS, significant + RUNNERS_UP))
                .forEach(cluster ->
                        row("td", Overview.cluster(cluster, result.axes()).values()));
        page.append("</table></div>\n<figcaption>A significant cluster shows that there is an effect, not where it")
                .append(" begins or ends. clusters.csv lists all " + clusters.size() + ".</figcaption>\n");
    }

    private void row(String tag, Collection<String> cells) {
        page.append("<tr>");
        cells.forEach(cell -> page.append("<" + tag + ">" + escape(cell) + "</" + tag + ">"));
        page.append("</tr>\n");
    }

    private void methods() {
        Prose methods = Methods.of(result);
        page.append("<h2>Methods</h2>\n<p id=\"methods\">" + escape(methods.text()) + "</p>\n");
        list("references", methods.references());
    }

    private void provenance() {
        Origin origin = result.origin();
        if (!origin.command().isEmpty()) {
            String command = "neurolane " + Shell.join(origin.command());
            page.append("<h2>Command</h2>\n<pre id=\"command\">" + escape(command) + "</pre>\n");
        }
        origin.records().forEach((part, record) -> {
            Map<String, String> entries = new LinkedHashMap<>();
            record.entries().forEach((name, value) -> entries.put(name, Prose.spell(value)));
            folded(Text.capital(part), entries);
        });
        Map<String, String> checksums = new LinkedHashMap<>();
        origin.inputs().forEach(input -> checksums.put(input.path(), input.checksum()));
        folded("Checksums", checksums);
        page.append("<footer>Neurolane " + escape(origin.program()) + "</footer>\n");
    }

    private void folded(String heading, Map<String, String> entries) {
        if (!entries.isEmpty()) {
            page.append("<details><summary>" + heading + "</summary>\n");
            terms(entries);
            page.append("</details>\n");
        }
    }

    private void terms(Map<String, String> entries) {
        page.append("<dl>\n");
        entries.forEach((term, text) -> page.append("<dt>" + escape(term) + "</dt><dd>" + escape(text) + "</dd>\n"));
        page.append("</dl>\n");
    }

    private void list(String id, List<String> items) {
        if (!items.isEmpty()) {
            page.append("<ul id=\"" + id + "\">\n");
            items.forEach(item -> page.append("<li>" + escape(item) + "</li>\n"));
            page.append("</ul>\n");
        }
    }
}
