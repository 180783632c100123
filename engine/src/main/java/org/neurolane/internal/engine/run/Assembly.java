package org.neurolane.internal.engine.run;

import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.result.Result;

/** Turns a job's frame and finished tiles into its result. */
@FunctionalInterface
public interface Assembly {
    /** Writes all arrays, the frame's included, and returns the whole description. */
    Description assemble(Result frame, TileStore tiles, ArraySink out, Resources resources);

    /** Runs a whole job on the heap. */
    default Result runInMemory(Job job, Resources resources) {
        TileStore store = TileStore.inMemory(job.tiles());
        job.compute(job.shard(0, 1), store);
        var arrays = new MemoryArrays();
        return new Result(assemble(job.frame(), store, arrays, resources), arrays);
    }
}
