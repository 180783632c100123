package org.neurolane.internal.engine.bands;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.stats.NullMaps;
import org.neurolane.internal.engine.tiles.TileMaps;

/**
 * The null maps of all bands, one band after another.
 *
 * @param unfiltered what is taken from each band's map: the unfiltered one of the same shuffle, or nothing
 * @param cells the size of one band's map
 */
record BandNulls(List<NullMaps> bands, @Nullable NullMaps unfiltered, int cells) implements NullMaps {
    /** Streams from the tiles unless all bands together fit a quarter of the memory budget. */
    static BandNulls of(TileMaps maps, int metric, boolean differences, long memory) {
        long room = memory / 4 / Float.BYTES / maps.tiling().versions();
        List<NullMaps> bands = IntStream.range(1, maps.tiling().versions())
                .mapToObj(version -> maps.nulls(version, metric, room))
                .toList();
        return new BandNulls(bands, differences ? maps.nulls(0, metric, room) : null, maps.cells());
    }

    @Override
    public int count() {
        return bands.getFirst().count();
    }

    @Override
    public void read(int map, int firstCell, float[] into) {
        for (int done = 0; done < into.length; ) {
            int cell = (firstCell + done) % cells;
            float[] part = new float[Math.min(cells - cell, into.length - done)];
            bands.get((firstCell + done) / cells).read(map, cell, part);
            System.arraycopy(part, 0, into, done, part.length);
            if (unfiltered != null) {
                unfiltered.read(map, cell, part);
                for (int i = 0; i < part.length; i++) {
                    into[done + i] -= part[i];
                }
            }
            done += part.length;
        }
    }
}
