package org.neurolane.internal.engine.tiles;

import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.run.Resources;

/** Turns a job's frame and finished tiles into its result. */
@FunctionalInterface
public interface Assembly {
    /** Writes all arrays, the frame's included, and returns the whole description. */
    Description assemble(Contents frame, TileStore tiles, ArraySink out, Resources resources);

    /** Runs a whole job on the heap. */
    default Contents runInMemory(Job job, Resources resources) {
        TileStore store = TileStore.inMemory(job.tiles());
        job.compute(job.tiling().shard(0, 1), store);
        var arrays = new MemoryArrays();
        return new Contents(assemble(job.frame(), store, arrays, resources), arrays);
    }
}
