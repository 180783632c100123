package org.neurolane.internal.engine.rsa;

import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.engine.decoding.TileMaps;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.TileStore;
import org.neurolane.internal.engine.stats.NullMaps;

/** Reads maps of [time][pair] out of finished tiles. */
record PairMaps(RdmTiling tiling, TileStore tiles) implements NullMaps {
    @Override
    public int count() {
        return tiling.permutations();
    }

    @Override
    public void read(int map, int firstCell, float[] into) {
        tiling.read(tiles, map % tiling.repeats(), 1 + map / tiling.repeats(), firstCell, into);
    }

    /** The mean over repeats. */
    float[] observed() {
        float[] map = new float[tiling.times() * tiling.pairs()];
        double[] sums = new double[map.length];
        for (int repeat = 0; repeat < tiling.repeats(); repeat++) {
            tiling.read(tiles, repeat, 0, 0, map);
            Arrays.setAll(sums, cell -> sums[cell] + map[cell]);
        }
        for (int cell = 0; cell < map.length; cell++) {
            map[cell] = (float) (sums[cell] / tiling.repeats());
        }
        return map;
    }

    /** A map's mean over the pairs at each time. */
    float[] means(float[] map) {
        float[] means = new float[tiling.times()];
        for (int time = 0; time < means.length; time++) {
            double sum = 0;
            for (int pair = 0; pair < tiling.pairs(); pair++) {
                sum += map[time * tiling.pairs() + pair];
            }
            means[time] = (float) (sum / tiling.pairs());
        }
        return means;
    }

    float[][] nullMeans(int threads) {
        var means = new float[count()][];
        Parallel.forEach(threads, means.length, () -> {
            float[] map = new float[tiling.times() * tiling.pairs()];
            return permutation -> {
                read(permutation, 0, map);
                means[permutation] = means(map);
            };
        });
        return means;
    }

    List<String> warnings() {
        return TileMaps.warnings(tiles, tiling.count());
    }
}
