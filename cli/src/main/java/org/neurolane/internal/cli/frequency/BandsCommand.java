package org.neurolane.internal.cli.frequency;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.Taper;
import org.neurolane.internal.cli.decode.DecodingOptions;
import org.neurolane.internal.cli.run.TiledRun;
import org.neurolane.internal.engine.bands.BandsPlan;
import org.neurolane.internal.engine.bands.Sweep;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bands}: frequency contribution by a sliding filter. */
@Command(
        name = "bands",
        description = "Find which frequencies a decoding needs, by removing one band after another.",
        footer = {
            "  neurolane bands sub-01-epo.fif --band 0 30 --steps 32 --out sub-01",
            "  neurolane bands sub-01-epo.fif --mode pass --width 4 --spacing linear --permutations 1000 --out sub-01"
        })
public final class BandsCommand implements Callable<Integer> {
    private static final Sweep USUAL = Sweep.DEFAULT;

    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Runs of one subject, or with --each subjects.")
    List<Path> inputs = new ArrayList<>();

    @Option(
            names = "--band",
            arity = "2",
            paramLabel = "LOW HIGH",
            hideParamSyntax = true,
            description = "The range that the bands cover, in hertz. Default: 0 to 40, or to the Nyquist frequency.")
    double[] band = {USUAL.low(), USUAL.high()};

    @Option(names = "--steps", paramLabel = "N", description = "The number of bands. Default: 32.")
    int steps = USUAL.steps();

    @Option(
            names = "--spacing",
            paramLabel = "KIND",
            description = "How the centres are spaced: log (default) or linear.")
    Sweep.Spacing spacing = USUAL.spacing();

    @Option(names = "--width", paramLabel = "HZ", description = "The width of a band. Default: 2.")
    double width = USUAL.width();

    @Option(
            names = "--order",
            paramLabel = "N",
            description = "The filters' order, which is even. Default: from the rate and the width.")
    @Nullable
    Integer order;

    @Option(
            names = "--taper",
            paramLabel = "NAME",
            description = "blackman (default), hamming, hann, kaiser, bartlett or rectangular.")
    Taper taper = USUAL.taper();

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            description = "stop removes each band (default); pass keeps it alone.")
    Sweep.Mode mode = USUAL.mode();

    @Mixin
    TiledRun run;

    @Mixin
    DecodingOptions decoding;

    @Override
    public Integer call() {
        if (band.length != 2) {
            throw new BadInputException("--band is given twice. Give it once.");
        }
        var sweep = new Sweep(band[0], band[1], steps, spacing, width, order, taper, mode);
        DecodingSettings settings = decoding.settings();
        return run.run(inputs, (files, resources) -> {
            DecodingOptions.Data data = decoding.read(files, settings, resources.storage());
            return new TiledRun.Plan(data.reading(), BandsPlan.job(sweep, settings, data.sets(), resources));
        });
    }
}
