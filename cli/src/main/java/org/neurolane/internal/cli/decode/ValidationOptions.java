package org.neurolane.internal.cli.decode;

import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.design.Folds;
import org.neurolane.internal.engine.design.Validation;
import picocli.CommandLine.Option;

/** The flags of cross-validation and of the permutation test. */
public final class ValidationOptions {
    @Option(
            names = "--folds",
            paramLabel = "N",
            description = "A number of stratified folds (default: 5), loo to leave one trial out, or groups.")
    @Nullable
    String folds;

    @Option(names = "--repeats", paramLabel = "N", description = "Draw the folds N times and average. Default: 1.")
    int repeats = 1;

    @Option(
            names = "--permutations",
            paramLabel = "N",
            description = "Repeat with N shuffles of the labels, for p-values. Default: 0.")
    int permutations;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "For folds and shuffles. Default: 0, so that a run repeats.")
    long seed;

    public Validation validation() {
        return new Validation(folds == null ? Folds.AUTO : Folds.parse(folds), repeats, permutations, seed, false);
    }
}
