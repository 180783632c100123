package org.neurolane.internal.engine.spectral;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.result.ResultArrays.*;
import static org.neurolane.internal.engine.settings.IcaSettings.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.Metric;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.ica.Components;
import org.neurolane.internal.engine.ica.Framing;
import org.neurolane.internal.engine.ica.Span;
import org.neurolane.internal.engine.ica.Spans;
import org.neurolane.internal.engine.ica.Spectra;
import org.neurolane.internal.engine.ica.Window;
import org.neurolane.internal.engine.result.ArrayAxis;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.engine.result.SpectralScores.HeldOut;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.Folds;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.tiles.Job;
import org.neurolane.internal.engine.tiles.TileStore;
import org.neurolane.internal.engine.tiles.Tiling;
import org.neurolane.internal.kernels.signals.Signals;

/**
 * Decodes states from component spectra. Every split refits all that is fitted: outliers, whitening, ICA, spectral
 * weights, scaling and the whole path of penalties. So each is a tile: first the fit on all training windows, then the
 * outer splits, then the inner splits of each. With a test session the first is the only outer one.
 */
public final class SpectralJob implements Job {
    /** [outer splits]: how many inner splits each has. */
    static final String INNER_SPLITS = "scaffold_inner_splits";

    private static final int MAX_CLASSES = 32;

    /** A fit's iterations, for an estimate. */
    private static final int USUAL_ITERATIONS = 200;

    private final Spans data;
    private final List<String> classes;
    private final Settings settings;
    private final Resources resources;
    private final Framing framing;
    private final BlockDesign design;
    private final List<Partition.Split> splits = new ArrayList<>();
    private final int restarted;
    private final long bytesPerFit;
    private final Contents frame;

    /** Checks the settings against the data. Without a test session, the blocks are cross-validated. */
    public SpectralJob(Spans training, @Nullable Spans test, Settings settings, Resources resources) {
        this.classes = training.classes();
        this.settings = settings;
        this.resources = resources;
        this.framing = Framing.of(settings, training.rate(), training.blocks());
        require(
                classes.size() >= 2 && classes.size() <= MAX_CLASSES,
                "Spectral decoding needs 2 to %d classes, and the blocks have %d: %s.",
                "Check --label and --classes.",
                MAX_CLASSES,
                classes.size(),
                classes);
        if (test == null) {
            data = training;
            design = BlockDesign.of(classes, data.blocks(), null, framing, settings);
            splits.add(new Partition.Split(Each.index(design.training()), new int[0]));
        } else {
            if (!classes.containsAll(test.classes())) {
                throw new InputProblem(
                        "--test has the classes %s, but the training data has %s.",
                        "Choose common ones with --classes.", test.classes(), classes);
            }
            training.requireSameSensors(test, "--test");
            data = Spans.join(List.of(training, test));
            List<Span> blocks = data.blocks();
            int first = training.blocks().size();
            design = BlockDesign.of(
                    classes, blocks.subList(0, first), blocks.subList(first, blocks.size()), framing, settings);
        }
        splits.addAll(design.outer());
        restarted = splits.size();
        design.inner().forEach(splits::addAll);
        bytesPerFit = Components.requireRoom(data.channels().size(), design.training(), framing, settings, resources);
        frame = Tiling.ofViews(splits.size()).addTo(Contents.inMemory(arrays -> describe(test != null, arrays)));
    }

    private Description describe(boolean tested, ArraySink arrays) {
        int windows = design.windows().size() - design.training();
        int[] rows = new int[4 * windows];
        for (int fold = 0; fold < design.outer().size(); fold++) {
            for (int index : design.outer().get(fold).test()) {
                Window window = design.windows().get(index);
                int[] row = {
                    window.span().source(), window.start(), window.span().block(), fold
                };
                System.arraycopy(row, 0, rows, 4 * (index - design.training()), 4);
            }
        }
        arrays.put(FOURIER_WINDOWS, rows, windows, 4);
        arrays.put(
                WINDOW_LABELS, Arrays.copyOfRange(design.labels(), design.training(), design.labels().length), windows);
        arrays.put(
                INNER_SPLITS,
                Each.ints(design.inner(), List::size),
                design.inner().size());
        Description head = Analysis.SPECTRAL.describe(framing.resolve(settings));
        String accuracy = Text.spelling(Metric.ACCURACY);
        var heldOut = tested
                ? HeldOut.TEST
                : settings.get(BLOCK_FOLDS).equals(Folds.GROUPS) ? HeldOut.GROUPS : HeldOut.BLOCKS;
        return head.put("settings", tested ? head.child("settings").without(BLOCK_FOLDS.key()) : null)
                .put("channels", Sensors.describe(data.channels()))
                .put("axes", List.of(ArrayAxis.METHOD))
                .put("methods", settings.get(METHOD))
                .put("classes", classes)
                .put("counts", Collections.nCopies(classes.size(), windows / classes.size()))
                .put("metrics", List.of(accuracy))
                .put("chance", new Description().put(accuracy, 1.0 / classes.size()))
                .put("validation", heldOut)
                .put(
                        "warnings",
                        Each.concat(settings.check(), settings.idle(BLOCK_FOLDS, tested, "there is a test session")));
    }

    @Override
    public Contents frame() {
        return frame;
    }

    @Override
    public Tiling tiling() {
        return Tiling.of(frame);
    }

    @Override
    public void compute(int[] tiles, TileStore store) {
        int atOnce = Math.clamp(resources.memory() / bytesPerFit, 1, Math.min(resources.threads(), tiles.length));
        try (Storage.Blocks blocks = Spectra.allocate(data, design.windows().size(), framing, resources)) {
            Spectra spectra = Spectra.of(data, design.windows(), framing, blocks, resources);
            resources.progress().begin("Fourier-ICA and classifiers", tiles.length);
            Parallel.forEach(atOnce, tiles.length, i -> {
                store.put(
                        tiles[i],
                        fit(tiles[i], spectra, resources.threads() / atOnce).pack());
                resources.progress().advance(1);
            });
        }
    }

    private FitTile fit(int tile, Spectra spectra, int threads) {
        Partition.Split split = splits.get(tile);
        Signals signals = resources.backend().signals();
        // One start is enough to rank the penalties.
        Settings own = tile < restarted ? settings : settings.with(RESTARTS, 1);
        Fit fit = Fit.of(spectra.select(split.train()), design.labelsOf(split.train()), own, signals, threads);
        List<Evaluation> evaluations =
                fit.test(spectra.coefficients().select(split.test()), design.labelsOf(split.test()), signals);
        return tile == 0 ? FitTile.whole(fit, evaluations, classes.size(), framing) : FitTile.tested(fit, evaluations);
    }

    /** A fit counts half, since the fits may fill the whole budget and not only the threads' half of it. */
    @Override
    public Estimate estimate() {
        int windows = design.windows().size();
        int methods = settings.get(METHOD).size();
        long components =
                Math.min(data.channels().size(), settings.find(COMPONENTS).orElse(Integer.MAX_VALUE));
        long starts = splits.size() + restarted * (settings.get(RESTARTS) - 1L);
        long samples = (long) design.training() * framing.bins();
        long weights = Double.BYTES * components * framing.bins() * classes.size() * methods;
        long predictions =
                (long) Double.BYTES * methods * windows * design.outer().size();
        long stored =
                2L * Float.BYTES * windows * framing.bins() * data.channels().size();
        return new Estimate(
                splits.size(),
                8.0 * USUAL_ITERATIONS * starts * samples * components * components,
                bytesPerFit / 2,
                stored,
                ClassifierPath.penalties().length * (weights + predictions),
                2 * weights + predictions);
    }
}
