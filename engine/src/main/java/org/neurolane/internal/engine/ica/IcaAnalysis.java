package org.neurolane.internal.engine.ica;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.kernels.signals.Signals;

/** Fourier-ICA of all usable samples, labelled or not. */
public final class IcaAnalysis {
    private final Spans data;
    private final IcaSettings settings;
    private final Resources resources;
    private final Framing framing;
    private final List<Window> windows;

    /** Checks the settings against the data. */
    public IcaAnalysis(Spans data, IcaSettings settings, Resources resources) {
        this.data = data;
        this.settings = settings;
        this.resources = resources;
        this.framing = Framing.of(settings, data.rate(), data.stretches());
        this.windows = framing.cut(data.stretches());
        Components.requireRoom(data.channels().size(), windows.size(), framing, settings, resources);
    }

    public Description run(ArraySink out) {
        Signals signals = resources.backend().signals();
        Components components;
        try (Storage.Blocks blocks = Spectra.allocate(data, windows.size(), framing, resources)) {
            Spectra spectra = Spectra.of(data, windows, framing, blocks, resources);
            resources.progress().begin("Fourier-ICA", settings.restarts());
            components = Components.fit(spectra, settings, signals, resources.threads(), resources.progress());
            components.write(
                    signals.magnitudes(
                            components.projection(), spectra.coefficients().select(components.inliers())),
                    framing,
                    out);
        }
        int[] outliers = new int[windows.size()];
        Arrays.fill(outliers, 1);
        Arrays.stream(components.inliers()).forEach(window -> outliers[window] = 0);
        out.put("outliers", outliers, outliers.length);
        out.put(
                "windows",
                windows.stream()
                        .flatMapToInt(window -> IntStream.of(window.span().source(), window.start()))
                        .toArray(),
                windows.size(),
                2);
        return describe("ica", data, components, resources)
                .put("settings", settings.describe(framing))
                .put("warnings", components.warnings(settings));
    }

    /** The facts that every result with components has. */
    public static Description describe(String analysis, Spans data, Components components, Resources resources) {
        return new Description()
                .put("analysis", analysis)
                .put("channels", Sensors.describe(data.channels()))
                .put("ica", components.facts())
                .put(
                        "backend",
                        new Description()
                                .put("name", resources.backend().name())
                                .put("device", resources.backend().device()));
    }
}
