package org.neurolane.internal.cli.rsa;

import org.neurolane.ConfusionRule;
import picocli.CommandLine.Option;

/** The flags that turn a confusion matrix into an RDM. */
final class ConfusionOptions {
    @Option(
            names = "--normalise",
            paramLabel = "HOW",
            description = "Divide each row of the confusion matrix by its sum (default), its diagonal, or none.")
    ConfusionRule.Normalise normalise = ConfusionRule.DEFAULT.normalise();

    @Option(
            names = "--symmetrise",
            paramLabel = "MEAN",
            description = "Then join its triangles: arithmetic (default), geometric, harmonic or none.")
    ConfusionRule.Symmetrise symmetrise = ConfusionRule.DEFAULT.symmetrise();

    @Option(
            names = "--convert",
            paramLabel = "HOW",
            description = "Then make distances: linear (default), power, logarithmic or none.")
    ConfusionRule.Convert convert = ConfusionRule.DEFAULT.convert();

    @Option(names = "--power", paramLabel = "K", description = "Of the power and logarithmic conversions. Default: 1.")
    int power = 1;

    @Option(names = "--rank", paramLabel = "HOW", description = "Then rank the pairs: none (default), rank or percent.")
    ConfusionRule.Rank rank = ConfusionRule.DEFAULT.rank();

    ConfusionRule rule() {
        return new ConfusionRule(normalise, symmetrise, convert, power, rank);
    }
}
