package org.neurolane.internal.cli.rsa;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.RdmComparison;
import org.neurolane.internal.engine.rsa.ModelRdm;
import org.neurolane.internal.engine.rsa.RsaSettings;
import org.neurolane.internal.io.read.rdm.ModelRdms;
import picocli.CommandLine.Option;

/** The flags that compare an RDM with models. */
final class ComparisonOptions {
    @Option(
            names = "--model-rdm",
            paramLabel = "[NAME=]FILE",
            description = "Correlate with this model RDM: .csv, .npy, .npz or .mat. Repeat it for several.")
    List<String> models = new ArrayList<>();

    @Option(
            names = "--compare",
            paramLabel = "HOW",
            description = "spearman (default), pearson, kendall (tau-a), partial or partial-spearman.")
    @Nullable
    RdmComparison comparison;

    @Option(
            names = "--model-permutations",
            paramLabel = "N",
            description =
                    "Test the models against N relabellings of the classes, which need no refitting. Default: --permutations.")
    @Nullable
    Integer permutations;

    RsaSettings apply(RsaSettings settings) {
        if (models.isEmpty() && (comparison != null || permutations != null)) {
            throw new BadInputException("--compare and --model-permutations need a model. Add --model-rdm FILE.");
        }
        RsaSettings compared = comparison == null ? settings : settings.with(comparison);
        return permutations == null ? compared : compared.withModelPermutations(permutations);
    }

    List<ModelRdm> read(Consumer<String> warnings) {
        return models.stream()
                .flatMap(entry -> ModelRdms.read(file(entry), name(entry), warnings).stream())
                .toList();
    }

    Stream<Path> files() {
        return models.stream().map(ComparisonOptions::file);
    }

    /** A file's own name may hold an equals sign. */
    private static String name(String entry) {
        return entry.matches("[^=/\\\\]+=.+") && !Files.exists(Path.of(entry))
                ? entry.substring(0, entry.indexOf('='))
                : "";
    }

    private static Path file(String entry) {
        return Path.of(name(entry).isEmpty() ? entry : entry.substring(entry.indexOf('=') + 1));
    }
}
