package org.neurolane.internal.engine.tiles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.MemoryArrays;

class TilingTest {
    /** Every score lies in one tile, every tile in one shard, and a frame gives the tiling back. */
    @Test
    void tilesCoverEveryScoreOnce() {
        var random = new SplittableRandom(3);
        for (int round = 0; round < 200; round++) {
            boolean pairwise = random.nextBoolean();
            int[] n = random.ints(10, 1, 6).toArray();
            var tiling = pairwise
                    ? new Tiling(1, n[0], 1, n[1], n[2], n[3] - 1, 1, n[4], n[5], n[6], 0, true)
                    : new Tiling(n[7], n[0], n[8], n[1], n[2], n[3] - 1, n[9], n[4], n[5], n[2], n[6], false);
            long scores = 0;
            for (int index = 0; index < tiling.count(); index++) {
                Tiling.Tile tile = tiling.tile(index);
                if (tile.lanes() > 0) {
                    scores += (long) tile.times() * tile.columns() * tile.lanes();
                    assertThat(tiling.tile(
                                    tile.version(),
                                    tile.repeat(),
                                    tile.view(),
                                    tile.firstTime() + tile.times() - 1,
                                    tile.firstColumn() + tile.columns() - 1,
                                    tile.firstLane() + tile.lanes() - 1))
                            .isEqualTo(tile);
                }
            }
            assertThat(scores)
                    .isEqualTo((long) tiling.versions()
                            * tiling.views()
                            * tiling.times()
                            * tiling.columns()
                            * (tiling.repeats() + tiling.permutations()));
            assertThat(IntStream.range(0, 3)
                            .flatMap(shard -> Arrays.stream(tiling.shard(shard, 3)))
                            .toArray())
                    .isEqualTo(Each.index(tiling.count()));
            assertThat(Tiling.of(tiling.addTo(new Contents(new Description(), new MemoryArrays()))))
                    .isEqualTo(tiling);
        }
    }

    @Test
    void doublesKeepEveryBitInATile() {
        double[] values = new SplittableRandom(4)
                .longs(500)
                .mapToDouble(Double::longBitsToDouble)
                .filter(value -> !Double.isNaN(value))
                .toArray();
        // Its lower half is a signalling NaN when it is taken for a float.
        values[0] = Double.longBitsToDouble(0x3ff000007f800001L);
        var writer = new DoubleTile.Writer();
        writer.addShared(values);
        writer.add(new int[] {-1, Integer.MAX_VALUE});
        writer.addShared(values.clone());
        TileStore store = TileStore.inMemory(1);
        store.put(0, writer.values());
        var reader = new DoubleTile.Reader(store, 0);
        assertThat(reader.shared()).isEqualTo(values);
        assertThat(reader.ints()).containsExactly(-1, Integer.MAX_VALUE);
        assertThat(reader.shared()).isEqualTo(values);
    }
}
