package org.neurolane.internal.cli.decode;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.Envelope;
import org.neurolane.internal.engine.features.BandPower;
import org.neurolane.internal.engine.features.Enveloping;
import org.neurolane.internal.engine.features.Extraction;
import org.neurolane.internal.engine.features.Smoothing;
import picocli.CommandLine.Option;

/** The flags of the steps that change each trial by itself. */
final class TransformOptions {
    enum PowerScale {
        DB,
        LINEAR
    }

    enum SmoothKernel {
        MEAN,
        GAUSSIAN
    }

    @Option(
            names = "--band-power",
            split = ",",
            paramLabel = "LOW-HIGH",
            description =
                    "Decode the power in these bands, such as 8-12,13-30: over time, or with --window all in the whole epoch.")
    List<String> bands = new ArrayList<>();

    @Option(
            names = "--power-scale",
            paramLabel = "SCALE",
            description = "db (default: the logarithm of the power) or linear.")
    @Nullable
    PowerScale powerScale;

    @Option(
            names = "--envelope",
            paramLabel = "KIND",
            description = "Decode each channel's analytic, peak or rms envelope.")
    @Nullable
    Envelope envelope;

    @Option(
            names = "--envelope-length",
            paramLabel = "S",
            description = "Of its filter, between its peaks, or of its window. Default: five samples.")
    double envelopeLength;

    @Option(names = "--lower-envelope", description = "Take the lower envelope instead of the upper.")
    boolean lowerEnvelope;

    @Option(names = "--smooth", paramLabel = "S", description = "Smooth each channel over this many seconds.")
    @Nullable
    Double smooth;

    @Option(names = "--smooth-kernel", paramLabel = "KIND", description = "mean (default) or gaussian.")
    @Nullable
    SmoothKernel smoothKernel;

    Extraction apply(Extraction extraction) {
        refuseIf(bands.isEmpty() && powerScale != null, "--power-scale", "--band-power");
        refuseIf(envelope == null && envelopeLength != 0, "--envelope-length", "--envelope");
        refuseIf(envelope == null && lowerEnvelope, "--lower-envelope", "--envelope");
        refuseIf(smooth == null && smoothKernel != null, "--smooth-kernel", "--smooth");
        Extraction changed = extraction;
        if (!bands.isEmpty()) {
            changed = changed.withTransform(
                    new BandPower(bands.stream().map(BandPower.Band::parse).toList(), powerScale != PowerScale.LINEAR));
        }
        if (envelope != null) {
            changed = changed.withTransform(new Enveloping(envelope, envelopeLength, lowerEnvelope));
        }
        return smooth == null
                ? changed
                : changed.withTransform(new Smoothing(smooth, smoothKernel == SmoothKernel.GAUSSIAN));
    }

    private static void refuseIf(boolean alone, String flag, String needed) {
        if (alone) {
            throw new BadInputException(flag + " is a setting of " + needed + ". Add that, or leave it out.");
        }
    }
}
