package org.neurolane.internal.engine.decoding;

import static org.neurolane.internal.engine.result.ResultArrays.FORWARD;
import static org.neurolane.internal.engine.result.ResultArrays.REVERSE;
import static org.neurolane.internal.engine.result.ResultArrays.SCORE;
import static org.neurolane.internal.engine.settings.ValidationSettings.BOTH_WAYS;

import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.design.DesignArrays;
import org.neurolane.internal.engine.result.ArrayAxis;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Cells;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.tiles.Assembly;
import org.neurolane.internal.engine.tiles.TileMaps;
import org.neurolane.internal.engine.tiles.TileStore;
import org.neurolane.internal.engine.tiles.Tiling;

/** Turns the tiles of {@code decode} into its maps, p-values and details. */
public final class DecodingAssembly implements Assembly {
    @Override
    public Description assemble(Contents contents, TileStore tiles, ArraySink out, Resources resources) {
        Result frame = Result.of(contents);
        DesignArrays.finish(frame, frame.permutations(), out);
        TileMaps maps = maps(frame, tiles);
        Cells cells = cells(frame, maps.tiling());
        for (int metric = 0; metric < frame.metrics().size(); metric++) {
            String name = frame.metrics().get(metric);
            float[] observed = maps.observed(0, metric);
            out.put(SCORE.of(name), observed, cells.shape());
            if (maps.directions() == 2) {
                out.put(FORWARD.of(name), maps.observed(0, metric, 0, 1), cells.shape());
                out.put(REVERSE.of(name), maps.observed(0, metric, 1, 1), cells.shape());
            }
            MapTests.write(
                    frame.quantity(name),
                    observed,
                    maps.nulls(0, metric),
                    cells,
                    frame.channels(),
                    true,
                    out,
                    resources);
        }
        if (maps.tiling().detailWidth() > 0) {
            new DetailArrays(frame, maps.tiling(), tiles).write(out);
        }
        return finish(frame, maps);
    }

    public static TileMaps maps(Result frame, TileStore tiles) {
        return new TileMaps(Tiling.of(frame.contents()), tiles, frame.settings().has(BOTH_WAYS) ? 2 : 1);
    }

    /** Those of the frame's maps. Version 0 of the trials is no band. */
    public static Cells cells(Result frame, Tiling tiling) {
        return new Cells(
                frame.axes(),
                frame.axes().stream()
                        .mapToInt(axis -> axis == ArrayAxis.BAND
                                ? tiling.versions() - 1
                                : axis == ArrayAxis.CHANNEL ? frame.channels().size() : tiling.times())
                        .toArray());
    }

    /** The result's description: the frame's without its scaffolding, and with the solvers' warnings. */
    public static Description finish(Result frame, TileMaps maps) {
        Description description = frame.contents().description().without("tiling", "details", "search");
        maps.warnings().forEach(warning -> description.add("warnings", warning));
        return description;
    }
}
