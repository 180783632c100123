package org.neurolane.internal.engine.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.ica.Framing;
import org.neurolane.internal.engine.result.ArraySink;

/** Writes what the classifiers of one fit use: coefficients, spectral weights, spectra and patterns. */
final class Interpretation {
    private Interpretation() {}

    /** {@code steps} holds each method's place on the path of penalties. */
    static void write(Fit fit, int[] steps, int classes, Framing framing, ArraySink out) {
        int components = fit.components().count();
        int bins = framing.bins();
        List<ClassifierPath.Use> uses = new ArrayList<>();
        for (int method = 0; method < steps.length; method++) {
            for (int i = 0; i < classes * components; i++) {
                uses.add(fit.paths().get(method).use(steps[method], i / components, i % components));
            }
        }
        double[] spectra = join(
                classes * components,
                i -> fit.training().mean(i % components, window -> fit.labels()[window] == i / components));
        fit.components().write(fit.training().values(), framing, out);
        out.put(
                "patterns",
                join(components, fit.components()::relativePattern),
                components,
                fit.components().scales().length);
        out.put("class_spectra", spectra, classes, components, bins);
        out.put(
                "coefficients",
                uses.stream().mapToDouble(ClassifierPath.Use::coefficient).toArray(),
                steps.length,
                classes,
                components);
        out.put(
                "spectral_weights",
                join(uses.size(), i -> uses.get(i).weights()),
                steps.length,
                classes,
                components,
                bins);
    }

    static double[] join(int count, IntFunction<double[]> part) {
        return IntStream.range(0, count)
                .mapToObj(part)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
