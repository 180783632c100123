package org.neurolane.internal.cli.figures;

import static org.neurolane.internal.engine.data.Checks.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.geometry.Linkage;
import org.neurolane.internal.engine.geometry.Mds;
import org.neurolane.internal.io.present.chart.Range;
import org.neurolane.internal.io.present.draw.Box;
import org.neurolane.internal.io.present.figure.ClassStyles;
import org.neurolane.internal.io.present.figure.FigureOptions;
import org.neurolane.internal.io.present.figure.GeometryOptions;
import picocli.CommandLine.Option;

/** The flags of {@code plot} that decide how figures look. */
final class StyleOptions {
    private static final double POINTS_PER_MILLIMETRE = 72 / 25.4;
    private static final int MOST_DIMENSIONS = 100;

    @Option(names = "--metric", paramLabel = "METRIC", description = "Draw only this metric.")
    String metric = "";

    @Option(
            names = "--significance",
            paramLabel = "P",
            description = "Which p-values are marked: cluster (default), max, uncorrected or none.")
    FigureOptions.Marking marking = FigureOptions.Marking.CLUSTER;

    @Option(
            names = "--alpha",
            paramLabel = "A",
            description = "The level of significance. Default: the result's, or 0.05.")
    @Nullable
    Double alpha;

    @Option(
            names = "--range",
            arity = "2",
            paramLabel = "LOW HIGH",
            hideParamSyntax = true,
            description = "The limits of the value axis or colour scale.")
    double[] range = {};

    @Option(
            names = "--size",
            arity = "2",
            paramLabel = "W H",
            hideParamSyntax = true,
            description = "The plot area in millimetres. Text keeps its size.")
    double[] size = {};

    @Option(
            names = {"--colors", "--colours"},
            split = ",",
            paramLabel = "NAME=COLOR",
            description = "Colours of classes or overlaid results, such as face=red,house=#0072b2.")
    Map<String, String> colours = new LinkedHashMap<>();

    @Option(
            names = "--images",
            paramLabel = "DIR",
            description = "A folder with an image for each class, named after it.")
    @Nullable
    Path images;

    @Option(names = "--mds", paramLabel = "KIND", description = "Scaling: classical (default), metric or nonmetric.")
    Mds scaling = GeometryOptions.DEFAULT.scaling();

    @Option(
            names = "--dimensions",
            arity = "2",
            paramLabel = "X Y",
            hideParamSyntax = true,
            description = "The dimensions of the scaling that are drawn. Default: 1 2.")
    int[] dimensions = {GeometryOptions.DEFAULT.across(), GeometryOptions.DEFAULT.up()};

    @Option(
            names = "--linkage",
            paramLabel = "KIND",
            description = "average (default), single, complete, weighted, centroid, median or ward.")
    Linkage linkage = GeometryOptions.DEFAULT.linkage();

    @Option(names = "--normalize", description = "Scale the dendrogram's heights to at most 1.")
    boolean normalize;

    @Option(
            names = "--rank",
            paramLabel = "KIND",
            description = "Show the matrix as ranks: none (default), rank or percent.")
    GeometryOptions.Ranking ranking = GeometryOptions.DEFAULT.ranking();

    @Option(
            names = "--order",
            split = ",",
            paramLabel = "CLASS",
            description = "The order of classes in the matrix and the dendrogram.")
    List<String> order = new ArrayList<>();

    FigureOptions options(boolean interactive) {
        require(alpha == null || (alpha > 0 && alpha < 1), "--alpha must lie between 0 and 1.");
        require(
                range.length == 0 || (range.length == 2 && range[0] < range[1] && Double.isFinite(range[1] - range[0])),
                "--range takes two numbers, the lower one first.");
        require(range.length == 0 || !interactive, "--range applies to one figure, not to a report.");
        require(
                size.length <= 2 && Arrays.stream(size).allMatch(side -> side >= 15 && side <= 1000),
                "--size takes a width and a height between 15 and 1000 millimetres.");
        require(
                dimensions.length == 2
                        && dimensions[0] != dimensions[1]
                        && Arrays.stream(dimensions).allMatch(d -> d >= 1 && d <= MOST_DIMENSIONS),
                "--dimensions takes two different numbers from 1 to " + MOST_DIMENSIONS + ".");
        require(images == null || Files.isDirectory(images), "--images " + images + " is not a folder.");
        Map<String, Integer> parsed = new LinkedHashMap<>();
        colours.forEach((name, colour) -> parsed.put(name, ClassStyles.colour(colour)));
        return new FigureOptions(
                interactive,
                metric,
                marking,
                alpha == null ? Double.NaN : alpha,
                range.length == 0 ? null : new Range(range[0], range[1]),
                size.length == 0
                        ? null
                        : new Box(0, 0, size[0] * POINTS_PER_MILLIMETRE, size[1] * POINTS_PER_MILLIMETRE),
                new ClassStyles(parsed, images),
                new GeometryOptions(scaling, dimensions[0], dimensions[1], linkage, ranking, order, normalize));
    }
}
