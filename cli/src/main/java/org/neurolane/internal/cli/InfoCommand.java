package org.neurolane.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolane.internal.cli.run.Terminal;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.io.read.input.Contents;
import org.neurolane.internal.io.read.recording.Quantities;
import org.neurolane.internal.io.read.recording.ReadOptions;
import org.neurolane.internal.io.store.result.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code info}: what a file holds. */
@Command(
        name = "info",
        description = "Show a file's shape, rate, channels, classes and the fields usable as labels.",
        footer = {
            "  neurolane info sub-01-epo.fif",
            "  neurolane info sub-01.set --label position",
            "  neurolane info trials.mat --variable eeg --axes channels,times,trials --json"
        })
final class InfoCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A recording.")
    Path file;

    @Option(names = "--json", description = "Print everything, as JSON.")
    boolean json;

    @Mixin
    InputOptions input;

    @Override
    public void run() {
        var terminal = new Terminal(spec);
        ReadOptions options = input.options();
        Description contents = Contents.of(file, options);
        if (json) {
            terminal.out().println(Json.write(contents).strip());
        } else {
            print(contents, terminal.out());
            contents.texts("warnings").forEach(terminal::warn);
        }
        if (Stream.of("epoch", "baseline", "filter", "resample", "reject", "tmin", "tmax")
                        .anyMatch(options.describe()::has)
                || !options.picks.isEmpty()) {
            terminal.warn("info shows the file as it is stored. To see what the other flags select, run convert.");
        }
    }

    private static void print(Description contents, PrintWriter out) {
        double[] shape = contents.numbers("shape");
        boolean continuous = contents.flag("continuous");
        line(out, "Format", contents.text("file-format") + (continuous ? ", continuous" : ""));
        line(
                out,
                "Shape",
                (continuous ? "" : Text.count((long) shape[0], "trial") + " x ")
                        + Text.count((long) shape[1], "channel") + " x " + Text.count((long) shape[2], "sample"));
        line(
                out,
                "Times",
                Quantities.number(contents.number("tmin")) + " to " + Quantities.number(contents.number("tmax"))
                        + " s at " + Quantities.number(contents.number("sfreq")) + " Hz");
        Map<String, List<String>> byType = contents.children("channels").stream()
                .collect(Collectors.groupingBy(
                        channel -> channel.text("type"),
                        LinkedHashMap::new,
                        Collectors.mapping(channel -> channel.text("name"), Collectors.toList())));
        list(
                out,
                "Channels",
                byType.entrySet().stream()
                        .map(type ->
                                type.getValue().size() + " " + type.getKey().replace("unknown", "of no stated type")
                                        + ": " + Text.list(type.getValue()))
                        .toList());
        if (!contents.list("bad-channels").isEmpty()) {
            line(out, "Marked bad", Text.list(contents.texts("bad-channels")));
        }
        if (contents.integer("projectors") > 0) {
            line(out, "Projectors", contents.integer("projectors") + ", applied to trials");
        }
        if (contents.integer("breaks") > 0) {
            line(out, "Breaks", contents.integer("breaks") + " (boundaries and bad spans)");
        }
        line(
                out,
                continuous ? "Events" : "Classes",
                contents.list("classes").isEmpty() ? "none" : counts(contents, "classes"));
        list(
                out,
                "--label",
                contents.children("fields").stream().map(InfoCommand::field).toList());
    }

    private static String field(Description field) {
        double[] range = field.numbers("range");
        String values = field.has("values")
                ? counts(field, "values")
                : Text.count(field.integer("distinct"), "value")
                        + (range.length == 0
                                ? ""
                                : " from " + Quantities.number(range[0]) + " to " + Quantities.number(range[1]));
        return field.text("name") + ": " + values
                + (field.integer("missing") > 0 ? "; " + field.integer("missing") + " missing" : "");
    }

    private static String counts(Description description, String key) {
        List<String> names = description.texts(key);
        List<String> counts = description.texts("counts");
        return Text.list(IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + " (" + counts.get(i) + ")")
                .toList());
    }

    private static void list(PrintWriter out, String heading, List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            line(out, i == 0 ? heading : "", lines.get(i));
        }
    }

    /** A file's text must not steer the terminal. */
    private static void line(PrintWriter out, String heading, String text) {
        out.println(Text.format("%-12s%s", heading, text.replaceAll("\\p{Cc}", " ")));
    }
}
