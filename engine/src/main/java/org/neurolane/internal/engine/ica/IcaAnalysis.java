package org.neurolane.internal.engine.ica;

import static org.neurolane.internal.engine.result.ResultArrays.*;
import static org.neurolane.internal.engine.settings.IcaSettings.RESTARTS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.Untiled;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.kernels.signals.Signals;

/** Fourier-ICA of all usable samples, labelled or not. */
public final class IcaAnalysis implements Untiled {
    private final Spans data;
    private final Settings settings;
    private final Resources resources;
    private final Framing framing;
    private final List<Window> windows;

    /** Checks the settings against the data. */
    public IcaAnalysis(Spans data, Settings settings, Resources resources) {
        this.data = data;
        this.settings = settings;
        this.resources = resources;
        this.framing = Framing.of(settings, data.rate(), data.stretches());
        this.windows = framing.cut(data.stretches());
        Components.requireRoom(data.channels().size(), windows.size(), framing, settings, resources);
    }

    @Override
    public Description head() {
        return Analysis.ICA.describe(framing.resolve(settings));
    }

    @Override
    public Description run(ArraySink out) {
        Signals signals = resources.backend().signals();
        Components components;
        try (Storage.Blocks blocks = Spectra.allocate(data, windows.size(), framing, resources)) {
            Spectra spectra = Spectra.of(data, windows, framing, blocks, resources);
            resources.progress().begin("Fourier-ICA", settings.get(RESTARTS));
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
        out.put(OUTLIERS, outliers, outliers.length);
        int[] rows = windows.stream()
                .flatMapToInt(window -> IntStream.of(window.span().source(), window.start()))
                .toArray();
        out.put(FOURIER_WINDOWS, rows, windows.size(), 2);
        return head().put("channels", Sensors.describe(data.channels()))
                .put("ica", components.facts().describe())
                .put("warnings", Each.concat(settings.check(), Components.warnings(components.facts(), settings)));
    }
}
