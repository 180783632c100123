package org.neurolane.internal.io.present.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.io.present.chart.Numbers;
import org.neurolane.internal.io.present.figure.Words;

/** The sentences on features, models and cross-validation, in the order in which the steps run. */
final class DecodingMethods {
    private DecodingMethods() {}

    static void tell(Prose prose, Description description) {
        features(prose);
        model(prose);
        if (description.texts("classes").size() > 2) {
            prose.sayIf("multiclass", "Classes competed in pairs, and the winner was decided by {multiclass}.");
        }
        prose.skip("multiclass");
        validation(prose);
        prose.skip("metric");
        List<String> metrics = description.texts("metrics").stream()
                .map(Words::metric)
                .map(Words::inline)
                .toList();
        if (!metrics.isEmpty() && !List.of("weights", "patterns").contains(description.text("measure"))) {
            prose.say("Performance was measured as {0}.", Prose.series(metrics));
        }
        if (prose.on("generalize") || description.texts("axes").contains("test-time")) {
            prose.say("Each model was also tested at all other times (temporal generalization; [King2014]).");
        }
    }

    private static void transforms(Prose prose) {
        prose.sayIf(
                "band-power",
                "Each channel's power at {band-power} Hz was found by complex demodulation"
                        + (prose.get("power-scale").equals("db")
                                ? ", and expressed in decibels after any averaging."
                                : "."));
        prose.sayIf(
                "envelope",
                "Each channel was replaced by its {0} {envelope} envelope, with a length of {1}.",
                prose.on("lower-envelope") ? "lower" : "upper",
                prose.on("envelope-length") ? prose.get("envelope-length") + " s" : "five samples");
        prose.sayIf(
                "smooth",
                "Each channel was smoothed with a {0} of {smooth} s.",
                prose.get("smooth-kernel").equals("gaussian") ? "Gaussian window" : "moving mean");
    }

    static void features(Prose prose) {
        transforms(prose);
        if (prose.on("window")) {
            String where = prose.get("window").equals("all")
                    ? "over the whole epoch"
                    : "in windows of {window} s" + (prose.on("step") ? ", {step} s apart" : "");
            prose.say(
                    switch (prose.get("features")) {
                        case "spatiotemporal" -> "The features were all samples of all channels " + where + ".";
                        case "temporal" ->
                            "Each channel was analysed on its own, with its samples " + where + " as features.";
                        default -> "The features were the channels' means " + where + ".";
                    });
        } else if (prose.on("features") || prose.on("model")) {
            prose.say("The features were the channels' values at "
                    + (prose.on("step") ? "times {step} s apart." : "each time."));
        }
        prose.sayIf(
                "searchlight",
                "A searchlight repeated the analysis for each channel together with "
                        + (prose.get("searchlight").equals("nearest")
                                ? "its nearest neighbours."
                                : "those within {searchlight} m."));
        sampling(prose);
        fitted(prose);
    }

    private static void sampling(Prose prose) {
        prose.sayIf(
                "balance",
                "Classes were brought to one size"
                        + (prose.get("balance").equals("folds") ? ", a multiple of the number of folds," : "")
                        + " by dropping trials at random.");
        prose.sayIf("block-averages", "The trials of each class were averaged within each block.");
        prose.sayIf(
                "supertrials",
                "Trials of one class were averaged in {0} sets of {supertrials}; those left over {1}.",
                prose.on("consecutive") ? "consecutive" : "random",
                switch (prose.get("remainder")) {
                    case "new-group" -> "formed a smaller set";
                    case "append" -> "joined the last set";
                    case "distribute" -> "were spread over the sets";
                    default -> "were dropped";
                });
    }

    private static void fitted(Prose prose) {
        prose.sayIf(
                "noise-normalisation",
                "Features were whitened with the noise covariance of the training trials ([Guggenmos2018]).");
        for (String scaling : prose.get("scale").split(", ?", -1)) {
            prose.say(
                    switch (scaling) {
                        case "" -> "";
                        case "none" -> "Features were not standardised.";
                        case "train" ->
                            "Each feature was z-scored with the mean and standard deviation of the training trials.";
                        case "min-max" -> "Each feature was scaled to the range 0 to 1 of the training trials.";
                        case "range" ->
                            "All features together were scaled to the range −1 to 1 of the training trials.";
                        default -> "Each trial was z-scored {0}.";
                    },
                    scaling.replace('-', ' '));
        }
        prose.sayIf(
                "pca",
                "Principal component analysis of the training trials kept {0}.",
                prose.number("pca") < 1
                        ? Numbers.rounded(100 * prose.number("pca"), 4) + "% of the variance"
                        : prose.get("pca") + " components");
    }

    static void model(Prose prose) {
        prose.sayIf(
                "model",
                "The model was "
                        + switch (prose.get("model")) {
                            case "lda" -> "linear discriminant analysis with " + shrinkage(prose);
                            case "qda" -> "quadratic discriminant analysis with " + shrinkage(prose);
                            case "diagonal-lda" -> "linear discriminant analysis with a diagonal covariance";
                            case "svm" -> "a support vector machine" + parameters(prose, "[Cortes1995]");
                            case "svr" -> "support vector regression" + parameters(prose, "[Chang2011]");
                            case "squared-hinge" ->
                                "a linear support vector machine with the squared hinge loss" + parameters(prose, "");
                            case "logistic" -> "L2-penalised logistic regression" + parameters(prose, "");
                            case "ridge" -> "ridge regression" + parameters(prose, "[Hoerl1970]");
                            case "forest" -> "a random forest" + parameters(prose, "[Breiman2001]");
                            default -> "{model}";
                        }
                        + ".");
        prose.sayIf("solver", prose.get("solver").equals("libsvm") ? "It was fitted with LIBSVM ([Chang2011])." : "");
        prose.sayIf(
                "class-weight",
                prose.get("class-weight").equals("balanced")
                        ? "Classes were weighted inversely to their sizes."
                        : "Classes were weighted as {class-weight}.");
        prose.sayIf(
                "search",
                "Where several values are given, the best was chosen within the training trials, "
                        + (prose.get("search").equals("nested")
                                ? "by {search-folds}-fold cross-validation."
                                : "on one of {search-folds} inner folds."));
    }

    private static String shrinkage(Prose prose) {
        return List.of("", "auto").contains(prose.get("shrinkage"))
                ? "analytic shrinkage of the covariance ([Ledoit2004])"
                : "a shrinkage of {shrinkage}";
    }

    private static String parameters(Prose prose, String citation) {
        Stream<String> parameters = Stream.of(
                        "{kernel} kernel",
                        "C = {cost}",
                        "ν = {nu}",
                        "ε = {epsilon}",
                        "γ = {gamma}",
                        "degree {degree}",
                        "offset {coef0}",
                        "α = {alpha}",
                        "{trees} trees",
                        "at least {min-leaf} per leaf")
                .filter(phrase -> prose.on(phrase.substring(phrase.indexOf('{') + 1, phrase.indexOf('}'))));
        String all = Stream.concat(parameters, Stream.of(citation).filter(paper -> !paper.isEmpty()))
                .collect(Collectors.joining("; "));
        return all.isEmpty() ? "" : " (" + all + ")";
    }

    static void validation(Prose prose) {
        String repeated = prose.number("repeats") > 1 ? ", and was repeated {repeats} times." : ".";
        prose.say(
                switch (prose.get("folds")) {
                    case "" -> "";
                    case "none" -> "Testing used another set of trials than training" + repeated;
                    case "loo" -> "Cross-validation left out one trial at a time" + repeated;
                    case "groups" -> "Cross-validation left out one group of trials at a time" + repeated;
                    default -> "Cross-validation used {folds} folds" + repeated;
                });
        prose.sayIf("both-ways", "Training and test sets also changed places, and the two directions were averaged.");
    }
}
