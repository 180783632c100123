package org.neurolane.internal.cli.frequency;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.ica.IcaSettings;
import picocli.CommandLine.Option;

/** The flags that {@code ica} and {@code spectral} share. */
final class IcaOptions {
    private static final IcaSettings USUAL = IcaSettings.DEFAULTS;

    @Option(names = "--components", paramLabel = "N", description = "How many components. Default: the data's rank.")
    @Nullable
    Integer components;

    @Option(
            names = "--band",
            arity = "2",
            paramLabel = "LOW HIGH",
            hideParamSyntax = true,
            description = "The frequencies to analyse, in hertz. Default: 5 30.")
    double[] band = {USUAL.low(), USUAL.high()};

    @Option(
            names = "--window",
            paramLabel = "S",
            description = "The length of a Fourier window. Default: 2 s, or that of shorter trials or blocks.")
    @Nullable
    Double window;

    @Option(
            names = "--overlap",
            paramLabel = "SHARE",
            description = "The share of a window that the next one repeats, such as 0.75 or 2/3. Default: 0.5.")
    String overlap = Double.toString(USUAL.overlap());

    @Option(
            names = "--restarts",
            paramLabel = "N",
            description = "Random starts, of which the best is kept. Default: 3.")
    int restarts = USUAL.restarts();

    @Option(names = "--iterations", paramLabel = "N", description = "The most iterations of one start. Default: 1000.")
    int iterations = USUAL.iterations();

    @Option(names = "--seed", paramLabel = "N", description = "Seeds all that is random. Default: 0.")
    long seed;

    IcaSettings settings() {
        if (band.length != 2) {
            throw new BadInputException("--band is given twice. Give it once.");
        }
        return new IcaSettings(components, band[0], band[1], window, share(), restarts, iterations, seed);
    }

    private double share() {
        List<OptionalDouble> parts = Arrays.stream(overlap.split("/", 2))
                .map(String::strip)
                .map(Labels::number)
                .toList();
        if (parts.stream().anyMatch(OptionalDouble::isEmpty)) {
            throw new BadInputException("--overlap cannot be '" + overlap + "'. Give a share such as 0.75 or 2/3.");
        }
        return parts.getFirst().orElseThrow()
                / (parts.size() == 2 ? parts.getLast().orElseThrow() : 1);
    }
}
