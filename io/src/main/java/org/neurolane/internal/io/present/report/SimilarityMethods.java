package org.neurolane.internal.io.present.report;

import java.util.List;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.io.present.chart.Numbers;
import org.neurolane.internal.io.present.figure.Words;

/** The sentences on dissimilarity matrices and on reliability. */
final class SimilarityMethods {
    private SimilarityMethods() {}

    static void rsa(Prose prose, Description description) {
        DecodingMethods.features(prose);
        prose.say("Representational dissimilarity matrices ([Kriegeskorte2008]) "
                + switch (prose.get("distance")) {
                    case "accuracy" -> "held the accuracy of decoding each pair of classes, minus 0.5.";
                    case "confusion" -> "were derived from the confusion matrix of a classifier of all classes.";
                    case "euclidean" ->
                        "held the cross-validated squared Euclidean distance between class means ([Guggenmos2018]).";
                    case "pearson" ->
                        "held the cross-validated Pearson distance between class means ([Guggenmos2018]).";
                    case "crossnobis" ->
                        "held the cross-validated squared Mahalanobis distance between class means ([Walther2016]).";
                    default -> "held the {distance} distance.";
                });
        prose.sayIf("unit-noise", "The noise covariance was taken to be the identity.");
        confusion(prose);
        DecodingMethods.model(prose);
        prose.sayIf(
                "multiclass",
                prose.get("distance").equals("confusion")
                        ? "Classes competed in pairs, and the winner was decided by {multiclass}."
                        : "");
        DecodingMethods.validation(prose);
        prose.skip("metric", "model-rdm");
        List<String> models = description.texts(description.has("source") ? "metrics" : "models").stream()
                .filter(metric -> !metric.equals("accuracy") && !metric.equals("distance"))
                .toList();
        prose.sayIf(
                "compare",
                models.isEmpty() ? "" : "The matrices were compared with the model{0} {1} by {2}.",
                models.size() > 1 ? "s" : "",
                Prose.series(models),
                Words.inline(Words.metric(prose.get("compare"))));
        prose.sayIf(
                "model-permutations",
                prose.number("model-permutations") > 0
                        ? "That fit was tested by permuting the classes, up to {model-permutations} times."
                        : "");
    }

    private static void confusion(Prose prose) {
        prose.sayIf(
                "normalise",
                "Each row was divided by its {0}.",
                prose.get("normalise").equals("sum") ? "sum" : "diagonal entry");
        prose.sayIf("symmetrise", "The matrix was made symmetric by the {symmetrise} mean.");
        prose.sayIf(
                "convert",
                "A similarity s became the distance "
                        + switch (prose.get("convert")) {
                            case "power" -> "1 − s^k, with k = {power}.";
                            case "logarithmic" -> "1 − log(ks + 1) / log(k + 1), with k = {power}.";
                            default -> "1 − s.";
                        });
        prose.sayIf(
                "rank",
                "Distances were replaced by their {0}.",
                prose.get("rank").equals("percent") ? "percent ranks" : "ranks");
    }

    static void reliability(Prose prose, Description description) {
        DecodingMethods.features(prose);
        prose.say(
                "For each channel and time, each class's trials were split in halves at random, {splits} times. The halves' means were"
                        + " correlated across classes, and corrected by the Spearman-Brown formula ([Spearman1910]; [Brown1910]).");
        prose.skip("size-time", "draws", "sizes");
        if (description.has("size_time")) {
            prose.say(
                    "At {0} s this was repeated for {draws} random draws of {1} trials per class.",
                    Numbers.rounded(description.number("size_time"), 3),
                    prose.on("sizes") ? Prose.series(prose.items("sizes")) : "each of several numbers of");
        }
    }
}
