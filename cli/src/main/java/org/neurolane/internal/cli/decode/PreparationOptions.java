package org.neurolane.internal.cli.decode;

import java.util.ArrayList;
import java.util.List;
import org.neurolane.BadInputException;
import org.neurolane.Balance;
import org.neurolane.FeatureKind;
import org.neurolane.Remainder;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import org.neurolane.internal.engine.design.Sampling;
import org.neurolane.internal.engine.preprocess.Preprocessing;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what happens to trials before a model sees them. */
public final class PreparationOptions {
    @Mixin
    TransformOptions transforms;

    @Option(
            names = "--window",
            paramLabel = "S",
            description = "The width of sliding windows in seconds, or all for the whole epoch. Default: one sample.")
    String window = "0";

    @Option(names = "--step", paramLabel = "S", description = "From one window to the next. Default: the width.")
    double step;

    @Option(
            names = "--features",
            paramLabel = "KIND",
            description = "spatial (default: each channel's mean), spatiotemporal, or temporal (channel by channel).")
    FeatureKind features = FeatureKind.SPATIAL;

    @Option(
            names = "--balance",
            arity = "0..1",
            fallbackValue = "random",
            paramLabel = "HOW",
            description = "Use as many trials of each class: random, or folds for a multiple of the folds too.")
    Balance balance = Balance.NONE;

    @Option(names = "--supertrials", paramLabel = "N", description = "Average N random trials of a class and group.")
    int supertrials = 1;

    @Option(names = "--consecutive", description = "Average consecutive trials instead.")
    boolean consecutive;

    @Option(
            names = "--remainder",
            paramLabel = "RULE",
            description = "For trials left over: discard (default), new-group, append or distribute.")
    Remainder remainder = Remainder.DISCARD;

    @Option(
            names = "--block-averages",
            description = "Average each class in each of the --groups, and leave one group out.")
    boolean blockAverages;

    @Option(names = "--noise-normalisation", description = "Whiten the channels by their covariance within classes.")
    boolean noiseNormalisation;

    @Option(
            names = "--scale",
            split = ",",
            paramLabel = "HOW",
            description =
                    "train (default: z-scores), none, min-max or range; before these or alone, across-channels, across-time or across-features.")
    List<Scaling> scale = new ArrayList<>();

    @Option(
            names = "--pca",
            paramLabel = "N",
            description = "Keep N principal components or, below 1, that share of the variance.")
    double pca;

    public DecodingSettings apply(DecodingSettings settings) {
        if (supertrials == 1 && (consecutive || remainder != Remainder.DISCARD)) {
            throw new BadInputException(
                    "--consecutive and --remainder say how supertrials are made. Add --supertrials N.");
        }
        return settings.with(transforms.apply(settings.extraction()).withWindows(width(), step, features))
                .with(new Sampling(balance, supertrials, consecutive, remainder, blockAverages))
                .with(new Preprocessing(
                        scale.isEmpty() ? Preprocessing.DEFAULT.scaling() : scale, pca, noiseNormalisation));
    }

    private double width() {
        return window.equalsIgnoreCase("all")
                ? Double.POSITIVE_INFINITY
                : Labels.number(window)
                        .orElseThrow(() -> new BadInputException(
                                "--window is a number of seconds, or all. It cannot be '" + window + "'."));
    }
}
