package org.neurolane.internal.cli.group;

import org.jspecify.annotations.Nullable;
import org.neurolane.Correction;
import org.neurolane.GroupTest;
import org.neurolane.Tail;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.group.GroupRequest;
import picocli.CommandLine.Option;

/** The flags that choose a group test. */
final class GroupOptions {
    @Option(
            names = "--test",
            paramLabel = "NAME",
            description = "cluster (default), tfce or max, by sign flips; ttest or yuen, for each cell;"
                    + " stelzer or prevalence, from the subjects' permutations.")
    @Nullable
    GroupTest test;

    @Option(
            names = "--correction",
            paramLabel = "NAME",
            description =
                    "For ttest and yuen: none (default), bonferroni, holm, bh, bky, by or korn. For stelzer's clusters: default bh.")
    @Nullable
    Correction correction;

    @Option(
            names = "--tail",
            paramLabel = "SIDE",
            description = "greater, less or both. Default: greater; less for mse and for the differences of bands.")
    @Nullable
    Tail tail;

    @Option(names = "--alpha", paramLabel = "P", description = "The level of significance. Default: 0.05.")
    double alpha = 0.05;

    @Option(
            names = "--threshold",
            paramLabel = "P",
            description = "The p that forms clusters. Default: 0.05; for stelzer 0.001.")
    @Nullable
    Double threshold;

    @Option(
            names = "--draws",
            paramLabel = "N",
            description = "Default: 5000; for stelzer and prevalence 100000. If there are no more, all are used.")
    @Nullable
    Integer draws;

    @Option(names = "--metric", paramLabel = "NAME", description = "The metric, or rsa's model. Default: the first.")
    @Nullable
    String metric;

    @Option(
            names = "--chance",
            paramLabel = "X",
            description =
                    "A number; permuted, the mean of each subject's null maps; or one-permutation. Default: the results' own level.")
    @Nullable
    String chance;

    @Option(names = "--independent", description = "The subjects of --against are another group.")
    boolean independent;

    @Option(
            names = "--weights",
            paramLabel = "KIND",
            description =
                    "Test which channels weigh most, by their patterns or raw weights. Default test: ttest with bonferroni.")
    GroupRequest.@Nullable Weights weights;

    @Option(names = "--tmin", paramLabel = "SECONDS", description = "Test from this time on.")
    @Nullable
    Double tmin;

    @Option(names = "--tmax", paramLabel = "SECONDS", description = "Test up to this time.")
    @Nullable
    Double tmax;

    @Option(names = "--average", description = "Test the mean over time, not each time.")
    boolean average;

    @Option(
            names = "--trim",
            paramLabel = "SHARE",
            description =
                    "Use Yuen's t, also in cluster, tfce and max, with this share cut from each end. Default for yuen: 0.2.")
    @Nullable
    Double trim;

    @Option(names = "--false-positives", paramLabel = "N", description = "How many korn allows. Default: 1.")
    @Nullable
    Integer falsePositives;

    @Option(
            names = "--tfce",
            arity = "3",
            paramLabel = "E H STEP",
            hideParamSyntax = true,
            description = "The exponents of extent and height, and the step in t. Default: 0.5 2 0.1.")
    double @Nullable [] tfce;

    @Option(
            names = "--radius",
            paramLabel = "METRES",
            description = "Sensors this close are neighbours. Default: from their spacing.")
    @Nullable
    Double radius;

    @Option(names = "--mixed-channels", description = "Accept subjects who were decoded from different channels.")
    boolean mixedChannels;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 0.")
    long seed;

    GroupRequest request() {
        var request = new GroupRequest();
        request.test = test;
        request.correction = correction;
        request.tail = tail;
        request.alpha = alpha;
        request.threshold = threshold;
        request.draws = draws;
        request.metric = metric;
        request.independent = independent;
        request.weights = weights;
        request.tmin = tmin;
        request.tmax = tmax;
        request.average = average;
        request.trim = trim;
        request.falsePositives = falsePositives;
        request.tfce = tfce;
        request.radius = radius;
        request.mixedChannels = mixedChannels;
        request.seed = seed;
        if (chance != null) {
            try {
                request.chance = Double.parseDouble(chance);
            } catch (NumberFormatException notANumber) {
                request.permuted = Text.choice(GroupRequest.Permuted.class, "--chance, unless it is a number,", chance);
            }
        }
        return request;
    }
}
