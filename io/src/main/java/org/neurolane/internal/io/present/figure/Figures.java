package org.neurolane.internal.io.present.figure;

import java.util.ArrayList;
import java.util.List;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Result;

/** Finds the figures of results. The first of a list is the main one. */
public final class Figures {
    private Figures() {}

    public static List<Figure> of(Result result, FigureOptions options) {
        List<String> metrics = metrics(result, options);
        String metric = metrics.isEmpty() ? "" : metrics.getFirst();
        List<Figure> figures = new ArrayList<>();
        switch (result.description().text("analysis")) {
            case "group" -> figures.addAll(new GroupFigures(result, metric, options).figures());
            case "ica" -> figures.addAll(new ComponentFigures(result, options).figures());
            case "spectral" -> {
                figures.addAll(new SpectralFigures(result, options).figures());
                figures.addAll(new ComponentFigures(result, options).figures());
            }
            case "spectral-clusters" -> figures.addAll(new PatternClusterFigures(result, options).figures());
            case "rsa" -> figures.addAll(SimilarityFigures.of(result, metrics, options));
            case "reliability" -> figures.addAll(ReliabilityFigures.of(result, options));
            case "bands" -> {
                figures.addAll(scores(result, metrics, options));
                figures.addAll(BandFigures.of(result, metric, options));
            }
            default -> {
                if (result.arrays().has("score_" + metric)) {
                    ResultMap course = ResultMap.of(result, metric, options).diagonal();
                    figures.addAll(scores(result, metrics, options));
                    figures.addAll(WeightFigures.of(result, course, options));
                    figures.addAll(PredictionFigures.of(result, course, options));
                }
            }
        }
        return figures;
    }

    static List<String> metrics(Result result, FigureOptions options) {
        List<String> metrics = result.description().texts("metrics");
        if (!options.metric().isEmpty() && !metrics.contains(options.metric())) {
            throw new BadInputException(Text.format(
                    "--metric %s is not in this result, which has %s.",
                    options.metric(), metrics.isEmpty() ? "no metrics" : Text.list(metrics)));
        }
        return options.metric().isEmpty() ? metrics : List.of(options.metric());
    }

    private static List<Figure> scores(Result result, List<String> metrics, FigureOptions options) {
        List<Figure> figures = new ArrayList<>(ScoreFigures.of(result, metrics.getFirst(), options, true));
        for (String metric : metrics.subList(1, metrics.size())) {
            ScoreFigures.of(result, metric, options, false)
                    .forEach(figure -> figures.add(figure.variant(metric, Words.inline(Words.metric(metric)))));
        }
        return figures;
    }
}
