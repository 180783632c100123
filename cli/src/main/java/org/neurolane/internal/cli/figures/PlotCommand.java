package org.neurolane.internal.cli.figures;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.io.present.draw.Drawing;
import org.neurolane.internal.io.present.draw.Images;
import org.neurolane.internal.io.present.draw.Svg;
import org.neurolane.internal.io.present.figure.Figure;
import org.neurolane.internal.io.present.figure.FigureOptions;
import org.neurolane.internal.io.present.figure.Figures;
import org.neurolane.internal.io.present.figure.FrameChoice;
import org.neurolane.internal.io.present.figure.Overlay;
import org.neurolane.internal.io.present.report.Report;
import org.neurolane.internal.io.store.file.OutputFiles;
import org.neurolane.internal.io.store.result.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Draws a result's figures into files. */
@Command(
        name = "plot",
        description = "Draw the figures of a result as SVG or PNG. Several results are overlaid.",
        footer = {
            "  neurolane plot n400 --out figures",
            "  neurolane plot n400 --figure patterns --time 0.2,0.3,0.4 --out patterns.svg",
            "  neurolane plot n400 --figure patterns --out patterns.gif",
            "  neurolane plot lda svm --names LDA,SVM --out models.png",
            "  neurolane plot rsa --images stimuli --linkage ward --out rsa.html"
        })
public final class PlotCommand implements Callable<Integer> {
    private static final int MOST_GIF_FRAMES = 200;

    enum Format {
        SVG,
        PNG,
        GIF,
        HTML
    }

    @Spec
    CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "RESULT", description = "Result folders.")
    List<Path> inputs;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "A file (.svg, .png, .gif or .html) for one figure, or a folder for all.")
    @Nullable
    Path out;

    @Option(names = "--list", description = "List the figures that the result has, and draw nothing.")
    boolean list;

    @Option(
            names = "--figure",
            split = ",",
            paramLabel = "NAME",
            description = "Which figures. Default: all for a folder, the main one for a file.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--format",
            split = ",",
            paramLabel = "FORMAT",
            description = "For a folder: svg, png, gif, html. Default: svg,png.")
    List<Format> formats = new ArrayList<>();

    @Option(
            names = "--time",
            split = ",",
            paramLabel = "S",
            description = "The times of scalp maps, confusion matrices and the like. Default: the peak.")
    List<Double> times = new ArrayList<>();

    @Option(
            names = "--slice",
            split = ",",
            paramLabel = "NAME",
            description = "The bands, channels, components or methods, for figures that show one at a time.")
    List<String> slices = new ArrayList<>();

    @Option(
            names = "--names",
            split = ",",
            paramLabel = "NAME",
            description = "What the legend calls overlaid results. Default: their folders.")
    List<String> labels = new ArrayList<>();

    @Option(names = "--title", paramLabel = "TEXT", description = "A heading above the figure.")
    String title = "";

    @Option(names = "--dpi", paramLabel = "N", description = "Pixels per inch. Default: 300 for PNG, 120 for GIF.")
    @Nullable
    Integer dpi;

    @Mixin
    StyleOptions style;

    @Option(names = "--force", description = "Replace files that exist.")
    boolean force;

    @Override
    public Integer call() {
        List<Result> results = inputs.stream().map(ResultFolder::read).toList();
        List<Figure> figures = figures(results);
        PrintWriter printer = spec.commandLine().getOut();
        if (list) {
            figures.forEach(figure -> printer.println(Text.format(
                    "%-28s%s%s",
                    figure.name(),
                    figure.title(),
                    !figure.isAnimated() ? "" : figure.runsInTime() ? " (--time)" : " (--slice)")));
        } else if (out == null) {
            throw new BadInputException("Say where to write with --out: a file such as figure.svg, or a folder.");
        } else {
            plan(out, results, figures).write(force).forEach(file -> printer.println("Wrote " + file));
        }
        return 0;
    }

    private List<Figure> figures(List<Result> results) {
        if (!labels.isEmpty() && labels.size() != results.size()) {
            throw new BadInputException("--names has " + Text.count(labels.size(), "name") + " for "
                    + Text.count(results.size(), "result") + ". Give one for each.");
        }
        if (dpi != null && (dpi < 10 || dpi > 2400)) {
            throw new BadInputException("--dpi must be between 10 and 2400, not " + dpi + ".");
        }
        FigureOptions options = style.options(false);
        return results.size() == 1
                ? Figures.of(results.getFirst(), options)
                : List.of(Overlay.of(labels.isEmpty() ? folderNames() : labels, results, options));
    }

    /** The folders' own names, unless two are the same. */
    private List<String> folderNames() {
        List<String> own = inputs.stream()
                .map(input -> String.valueOf(ResultFolder.folderOf(input)
                        .toAbsolutePath()
                        .normalize()
                        .getFileName()))
                .toList();
        return Set.copyOf(own).size() == own.size()
                ? own
                : inputs.stream().map(Path::toString).toList();
    }

    private OutputFiles plan(Path target, List<Result> results, List<Figure> all) {
        Optional<Format> single = OutputFiles.format(target, Format.class, formats);
        List<Format> kinds = single.map(List::of).orElse(formats.isEmpty() ? List.of(Format.SVG, Format.PNG) : formats);
        var files = new OutputFiles();
        if (kinds.contains(Format.HTML)) {
            if (results.size() > 1) {
                throw new BadInputException("A report shows one result. Overlay several as SVG or PNG.");
            }
            if (kinds.size() == 1 && !(names.isEmpty() && times.isEmpty() && slices.isEmpty() && title.isEmpty())) {
                throw new BadInputException(
                        "A report holds all figures and times. Leave out --figure, --time, --slice and --title, or write SVG or PNG.");
            }
            String html = Report.html(results.getFirst(), style.options(true));
            files.add(
                    single.isPresent() ? target : target.resolve("report.html"), file -> Files.writeString(file, html));
        }
        for (Format format : kinds.stream().filter(kind -> kind != Format.HTML).toList()) {
            for (Figure figure : chosen(all, format, single.isPresent())) {
                int[] frames = new FrameChoice(times, slices).of(figure);
                Path path = single.isPresent() ? target : target.resolve(figure.name() + "." + Text.spelling(format));
                files.add(path, file -> Files.write(file, render(figure, frames, format)));
            }
        }
        return files;
    }

    private List<Figure> chosen(List<Figure> all, Format format, boolean single) {
        List<Figure> possible = all.stream()
                .filter(figure -> format != Format.GIF || figure.isAnimated())
                .toList();
        String kind = format == Format.GIF ? "animation" : "figure";
        if (possible.isEmpty()) {
            throw new BadInputException("This result has no " + kind + ". --list shows what it has.");
        }
        List<String> known = possible.stream().map(Figure::name).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadInputException("--figure: this result has no " + kind + " '" + name + "'. It has: "
                        + String.join(", ", known) + ".");
            }
        }
        List<Figure> chosen = names.isEmpty()
                ? possible.subList(0, single ? 1 : possible.size())
                : names.stream().map(name -> possible.get(known.indexOf(name))).toList();
        if (chosen.size() > 1 && (single || style.range.length > 0)) {
            throw new BadInputException(
                    (single ? "A file holds" : "--range applies to") + " one figure. Name it with --figure.");
        }
        new FrameChoice(times, slices).requireUsedBy(chosen);
        return chosen;
    }

    private byte[] render(Figure figure, int[] frames, Format format) throws IOException {
        if (format == Format.GIF) {
            int[] shown = frames.length > 0 ? frames : figure.sampled(MOST_GIF_FRAMES);
            return Images.gif(
                    Arrays.stream(shown)
                            .mapToObj(frame -> titled(figure.draw(frame)))
                            .toList(),
                    dpi == null ? 120 : dpi);
        }
        Drawing drawing = titled(figure.draw(frames));
        return format == Format.PNG
                ? Images.png(drawing, dpi == null ? 300 : dpi)
                : Svg.file(drawing, title.isEmpty() ? figure.title() : title).getBytes(StandardCharsets.UTF_8);
    }

    private Drawing titled(Drawing drawing) {
        return drawing.headed(title, drawing.bounds().centreX());
    }
}
