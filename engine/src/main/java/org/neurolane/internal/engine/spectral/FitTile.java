package org.neurolane.internal.engine.spectral;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.List;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.ica.Framing;
import org.neurolane.internal.engine.result.IcaFit;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.result.ResultArray;
import org.neurolane.internal.engine.sparse.Vectors;
import org.neurolane.internal.engine.tiles.DoubleTile;
import org.neurolane.internal.engine.tiles.TileStore;

/**
 * What one split's fit leaves in its tile. The fit on all training windows also leaves all that a result shows of it, at
 * every penalty, since the choice of the penalty depends on the other tiles.
 *
 * @param evaluations [methods]
 * @param shown the arrays of {@link #SHOWN}, or none
 * @param uses [methods][penalties][classes × components], or none
 */
record FitTile(
        IcaFit ica, List<Evaluation> evaluations, MemoryArrays shown, List<List<List<ClassifierPath.Use>>> uses) {
    private static final List<ResultArray> SHOWN =
            List.of(MIXING, UNMIXING, FREQUENCIES, SPECTRA, OBJECTIVE, COMPONENT_PATTERNS, CLASS_SPECTRA);

    static FitTile tested(Fit fit, List<Evaluation> evaluations) {
        return new FitTile(fit.components().facts(), evaluations, new MemoryArrays(), List.of());
    }

    static FitTile whole(Fit fit, List<Evaluation> evaluations, int classes, Framing framing) {
        int components = fit.components().count();
        var shown = new MemoryArrays();
        fit.components().write(fit.training().values(), framing, shown);
        double[] patterns = Vectors.join(components, fit.components()::relativePattern);
        shown.put(COMPONENT_PATTERNS, patterns, components, fit.components().scales().length);
        double[] spectra = Vectors.join(
                classes * components,
                i -> fit.training().mean(i % components, window -> fit.labels()[window] == i / components));
        shown.put(CLASS_SPECTRA, spectra, classes, components, framing.bins());
        var uses = Each.map(
                fit.paths(),
                path -> Each.list(
                        ClassifierPath.penalties().length,
                        step -> Each.list(classes * components, i -> path.use(step, i / components, i % components))));
        return new FitTile(fit.components().facts(), evaluations, shown, uses);
    }

    float[] pack() {
        var out = new DoubleTile.Writer();
        out.add(ica.rank(), ica.components(), ica.windows(), ica.outliers(), ica.iterations(), ica.converged() ? 1 : 0);
        out.add(ica.objectives());
        out.each(evaluations, evaluation -> {
            out.add(evaluation.converged() ? 1.0 : 0.0);
            out.add(evaluation.labels());
            out.each(List.of(evaluation.predictions()), out::add);
            out.each(List.of(evaluation.losses()), out::add);
        });
        out.each(uses.isEmpty() ? List.<ResultArray>of() : SHOWN, array -> {
            out.add(shown.shape(array.name()));
            out.add(shown.doubles(array.name()));
        });
        out.each(
                uses,
                steps -> out.each(
                        steps,
                        step -> out.each(step, use -> {
                            out.add(use.coefficient());
                            out.addShared(use.weights());
                        })));
        return out.values();
    }

    static FitTile unpack(TileStore tiles, int tile) {
        var in = new DoubleTile.Reader(tiles, tile);
        int[] counts = in.ints();
        var ica = new IcaFit(counts[0], counts[1], counts[2], counts[3], counts[4], counts[5] == 1, in.doubles());
        List<Evaluation> evaluations = in.each(() -> {
            boolean converged = in.ints()[0] == 1;
            return new Evaluation(
                    in.ints(),
                    in.each(() -> in.ints()).toArray(int[][]::new),
                    in.each(() -> in.doubles()).toArray(double[][]::new),
                    converged);
        });
        var shown = new MemoryArrays();
        for (int array = 0, count = in.ints()[0]; array < count; array++) {
            int[] shape = in.ints();
            shown.put(SHOWN.get(array), in.doubles(), shape);
        }
        var uses = in.each(() -> in.each(() -> in.each(() -> new ClassifierPath.Use(in.doubles()[0], in.shared()))));
        return new FitTile(ica, evaluations, shown, uses);
    }
}
