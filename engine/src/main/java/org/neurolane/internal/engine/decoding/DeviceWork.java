package org.neurolane.internal.engine.decoding;

import java.util.List;
import java.util.Optional;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.tiles.Bundles;
import org.neurolane.internal.engine.tiles.Job;
import org.neurolane.internal.engine.tiles.TileWork;
import org.neurolane.internal.engine.tiles.Tiling;
import org.neurolane.internal.kernels.backend.Backend;

/**
 * The tiles of a decoding, computed by a device. They are the same tiles as the CPU's, in longer bundles.
 *
 * @param times how many the device wants at once
 */
record DeviceWork(DecodingWork onHost, Backend backend, int times) implements TileWork {

    /** Nothing if the backend has no device, or none that suits the first tile. */
    static Optional<TileWork> of(DecodingWork onHost, Backend backend, Features features) {
        return DeviceTile.loop(
                        backend, onHost.work(), onHost.tiling(), onHost.tiling().tile(0), features)
                .map(loop -> new DeviceWork(onHost, backend, loop.timesAtOnce()));
    }

    /** As many times as fill the device, as long as each thread has some, and room for two copies of their values. */
    @Override
    public Bundles.Size together(int threads, long bytes) {
        Tiling tiling = tiling();
        long perTime = 2L
                * Float.BYTES
                * allocate(tiling.tile(0)).length
                / tiling.tile(0).times();
        boolean averaged = onHost.work().design().partition(0).examples().averaged();
        long slices = (long) tiling.views() * tiling.laneBlocks() * (averaged ? 1 : tiling.repeats());
        long most = Math.min(Math.min(times, bytes / 2 / perTime), Math.ceilDiv(tiling.times() * slices, threads));
        int tiles = Math.clamp(most / tiling.timesPerTile(), 1, tiling.times());
        return new Bundles.Size(tiles * tiling.timesPerTile(), 1);
    }

    @Override
    public Filler over(Features features, int threads) {
        int block = new TileMemory(onHost.work(), tiling(), 0)
                .block(new Bundles.Size(tiling().timesPerTile(), 1), onHost.memory() / 2 / threads);
        return repeats -> {
            for (Part part : repeats) {
                if (!DeviceTile.fill(backend, onHost.work(), tiling(), part, features)) {
                    backend.onHost(ON_HOST);
                    // A bundle starts with a tile, so blocks that divide a tile stay within a strip.
                    TileDecoder.fill(
                            onHost.work(), tiling(), List.of(part), features, Math.min(block, tiling().timesPerTile()));
                }
            }
        };
    }

    @Override
    public Tiling tiling() {
        return onHost.tiling();
    }

    @Override
    public float[] allocate(Tiling.Tile tile) {
        return onHost.allocate(tile);
    }

    @Override
    public Job.Estimate estimate() {
        return onHost.estimate();
    }
}
