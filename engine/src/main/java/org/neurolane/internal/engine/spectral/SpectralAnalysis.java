package org.neurolane.internal.engine.spectral;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.ica.Components;
import org.neurolane.internal.engine.ica.Framing;
import org.neurolane.internal.engine.ica.IcaAnalysis;
import org.neurolane.internal.engine.ica.IcaSettings;
import org.neurolane.internal.engine.ica.Span;
import org.neurolane.internal.engine.ica.Spans;
import org.neurolane.internal.engine.ica.Spectra;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.kernels.signals.Signals;

/**
 * Decodes states from component spectra. Every split refits all that is fitted: outliers, whitening, ICA, spectral
 * weights, scaling and the whole path of penalties. So the splits do not wait for each other, and run side by side.
 */
public final class SpectralAnalysis {
    private static final int MAX_CLASSES = 32;

    private final Spans data;
    private final List<String> classes;
    private final boolean hasTestSession;
    private final SpectralSettings settings;
    private final Resources resources;
    private final Framing framing;
    private final BlockDesign design;
    private final long bytesPerFit;

    private final Map<Split, List<Evaluation>> evaluations = Collections.synchronizedMap(new IdentityHashMap<>());
    private final AtomicInteger unconverged = new AtomicInteger();

    /** Checks the settings against the data. Without a test session, the blocks are cross-validated. */
    public SpectralAnalysis(Spans training, @Nullable Spans test, SpectralSettings settings, Resources resources) {
        this.classes = training.classes();
        this.hasTestSession = test != null;
        this.settings = settings;
        this.resources = resources;
        this.framing = Framing.of(settings.ica(), training.rate(), training.blocks());
        requireClasses(test);
        if (test == null) {
            this.data = training;
            this.design = BlockDesign.of(classes, data.blocks(), null, framing, settings);
        } else {
            training.requireSameSensors(test, "--test");
            this.data = Spans.join(List.of(training, test));
            List<Span> blocks = data.blocks();
            int first = training.blocks().size();
            this.design = BlockDesign.of(
                    classes, blocks.subList(0, first), blocks.subList(first, blocks.size()), framing, settings);
        }
        this.bytesPerFit =
                Components.requireRoom(data.channels().size(), design.training(), framing, settings.ica(), resources);
    }

    private void requireClasses(@Nullable Spans test) {
        if (classes.size() < 2 || classes.size() > MAX_CLASSES) {
            throw new BadInputException(Text.format(
                    "Spectral decoding needs 2 to %d classes, and the blocks have %d: %s. Check --label and --classes.",
                    MAX_CLASSES, classes.size(), Text.list(classes)));
        }
        if (test != null && !classes.containsAll(test.classes())) {
            throw new BadInputException(Text.format(
                    "--test has the classes %s, but the training data has %s. Choose common ones with --classes.",
                    Text.list(test.classes()), Text.list(classes)));
        }
    }

    public Description run(ArraySink out) {
        Fit whole;
        try (Storage.Blocks blocks = Spectra.allocate(data, design.windows().size(), framing, resources)) {
            whole = fitAll(Spectra.of(data, design.windows(), framing, blocks, resources));
        }
        var scores = new Scores(design, evaluations, settings.methods().size(), classes.size());
        scores.write(out);
        int[] steps = scores.choosePenalties(hasTestSession ? design.inner().getFirst() : design.outer(), out);
        Interpretation.write(whole, steps, classes.size(), framing, out);
        return describe(whole);
    }

    /** Fits and tests every split, and returns the fit on all training windows. */
    private Fit fitAll(Spectra spectra) {
        List<Split> splits = new ArrayList<>(design.outer());
        if (!hasTestSession) {
            splits.addFirst(new Split(IntStream.range(0, design.training()).toArray(), new int[0]));
        }
        int restarted = splits.size();
        design.inner().forEach(splits::addAll);
        int atOnce = Math.clamp(resources.memory() / bytesPerFit, 1, Math.min(resources.threads(), splits.size()));
        Signals signals = resources.backend().signals();
        Fit[] whole = new Fit[1];
        resources.progress().begin("Fourier-ICA and classifiers", splits.size());
        Parallel.forEach(atOnce, splits.size(), index -> {
            Split split = splits.get(index);
            // One start is enough to rank the penalties.
            IcaSettings ica =
                    index < restarted ? settings.ica() : settings.ica().withRestarts(1);
            Fit fit = Fit.of(
                    spectra.select(split.training()),
                    design.labelsOf(split.training()),
                    ica,
                    settings.methods(),
                    signals,
                    resources.threads() / atOnce);
            evaluations.put(
                    split,
                    fit.test(spectra.coefficients().select(split.test()), design.labelsOf(split.test()), signals));
            unconverged.addAndGet(fit.components().converged() ? 0 : 1);
            if (index == 0) {
                whole[0] = fit;
            }
            resources.progress().advance(1);
        });
        return whole[0];
    }

    private Description describe(Fit whole) {
        int perClass = (design.windows().size() - design.training()) / classes.size();
        return IcaAnalysis.describe("spectral", data, whole.components(), resources)
                .put("settings", settings.describe(framing, hasTestSession))
                .put("axes", List.of("method"))
                .put("methods", settings.methods())
                .put("classes", classes)
                .put("counts", Collections.nCopies(classes.size(), perClass))
                .put("metrics", List.of("accuracy"))
                .put("chance", new Description().put("accuracy", 1.0 / classes.size()))
                .put(
                        "validation",
                        hasTestSession ? "test" : settings.folds() == SpectralSettings.EACH_GROUP ? "groups" : "blocks")
                .put("warnings", warnings(whole));
    }

    private List<String> warnings(Fit whole) {
        List<String> warnings = new ArrayList<>(whole.components().warnings(settings.ica()));
        if (whole.components().converged() && unconverged.get() > 0) {
            warnings.add(Text.format(
                    "Fourier-ICA did not converge in %d of %d fits. Their test scores are valid all the same; fewer --components settle sooner.",
                    unconverged.get(), evaluations.size()));
        }
        if (!evaluations.values().stream().flatMap(List::stream).allMatch(Evaluation::converged)) {
            warnings.add(
                    "The sparse regression did not converge at some penalties, and its last iterate was used. Lower --components.");
        }
        return warnings;
    }
}
