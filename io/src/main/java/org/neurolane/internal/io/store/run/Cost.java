package org.neurolane.internal.io.store.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.run.Footprint;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.tiles.Job;

/**
 * What a job, or one shard of it, will take.
 *
 * @param threads those that the budget can feed
 * @param memory the heap, in bytes
 * @param scratch the data that does not fit the budget
 * @param checkpoint the finished tiles, which are deleted when the result is whole
 */
public record Cost(long fits, double operations, int threads, long memory, long scratch, long checkpoint, long result) {
    /** Refuses a job whose tiles do not fit into a budget, or whose result does not, unless only a shard is wanted. */
    public static void requireMemory(Job job, @Nullable Shard shard, long budget) {
        Job.Estimate estimate = job.estimate();
        long assembly = shard == null ? estimate.assembly().bytes(1) : 0;
        Budget.requireThread(new Footprint(0, Math.max(estimate.workingBytes(), assembly)), budget);
    }

    /** Asked after the inputs were read into {@code storage}, and before the job has started. */
    public static Cost of(Job job, @Nullable Shard shard, Resources resources, SpillingStorage storage) {
        Job.Estimate estimate = job.estimate();
        long budget = resources.memory();
        double share = shard == null ? 1 : (double) Shard.tiles(job, shard).length / Math.max(1, job.tiles());
        int threads = resources.threadsFor(Math.max(1, estimate.workingBytes()));
        long onHeap = estimate.storedBytes() <= storage.heapRoom() ? estimate.storedBytes() : 0;
        long data = Budget.forData(budget) - storage.heapRoom() + onHeap;
        long tiles = Math.round(share * estimate.tileBytes());
        long assembly = shard == null ? estimate.assembly().bytes(Budget.threads(estimate.assembly(), resources)) : 0;
        long memory =
                data + Math.max(threads * estimate.workingBytes(), assembly) + Math.min(tiles, Budget.forTiles(budget));
        long scratch = storage.spilled() + estimate.storedBytes() - onHeap;
        long result = shard == null ? estimate.resultBytes() : 0;
        return new Cost(
                Math.round(share * estimate.fits()),
                share * estimate.operations(),
                threads,
                memory,
                scratch,
                tiles,
                result);
    }

    /** The disk that stays taken. A shard has no arrays, and keeps its tiles. */
    public long lastingBytes() {
        return result == 0 ? checkpoint : result;
    }

    /** The disk that is given back at the end. */
    public long passingBytes() {
        return scratch + checkpoint + result - lastingBytes();
    }

    /** Refuses a job that would fill the disk, given that {@code kept} bytes of its checkpoint are there already. */
    public void requireRoom(Path out, SpillingStorage storage, long kept) {
        long toSpill = scratch - storage.spilled();
        Budget.requireRoom(
                storage.folder(),
                toSpill,
                "The data beyond --memory",
                "give a larger --memory, or set NEUROLANE_SCRATCH to a folder on another disk");
        Budget.requireRoom(
                out,
                checkpoint - kept + result + (storage.folder().startsWith(out.toAbsolutePath()) ? toSpill : 0),
                "This analysis",
                "put --out on another disk, or ask for fewer --permutations, metrics or times");
    }
}
