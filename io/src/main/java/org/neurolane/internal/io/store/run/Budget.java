package org.neurolane.internal.io.store.run;

import java.nio.file.Path;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Units;
import org.neurolane.internal.engine.run.Footprint;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.io.store.file.Folders;

/** How {@code --memory} is divided, and the refusal of what cannot fit. */
public final class Budget {
    private static final long LARGEST_TILE_CACHE = 32L << 20;
    private static final long MEGABYTE = 1L << 20;

    private Budget() {}

    /** Trials and prepared features. */
    static long forData(long budget) {
        return budget / 2;
    }

    /** The buffers of all threads together. */
    static long forThreads(long budget) {
        return budget / 2;
    }

    /** Finished tiles. It is capped, which keeps memory flat in the permutations. */
    static long forTiles(long budget) {
        return Math.min(LARGEST_TILE_CACHE, budget / 16);
    }

    /** The threads that the budget can feed beside the data. */
    static int threads(Footprint footprint, Resources resources) {
        return footprint.threads(forThreads(resources.memory()), resources.threads());
    }

    /** Refuses an analysis of trials of which the budget cannot feed one thread. */
    public static void requireThread(Footprint footprint, long budget) {
        long least = footprint.bytes(1);
        if (least > forThreads(budget)) {
            throw new InputProblem(
                    "One thread of this analysis needs %s, which does not fit into half the memory budget of %s.",
                    "Give --memory=%dm or more, or use fewer trials, channels or times.",
                    Units.bytes(least),
                    Units.bytes(budget),
                    Math.ceilDiv(2 * least, MEGABYTE));
        }
    }

    /**
     * For an analysis of results, which has no trials and so the whole budget: the threads that fit, and the memory that
     * is left for its buffers. They get at least an eighth, which the heap has to spare.
     */
    public static Resources withoutData(Footprint footprint, Resources resources) {
        long budget = resources.memory();
        if (footprint.bytes(1) > budget) {
            throw new InputProblem(
                    "This analysis needs %s, which is more than the memory budget of %s.",
                    "Give --memory=%dm or more, or use smaller maps.",
                    Units.bytes(footprint.bytes(1)),
                    Units.bytes(budget),
                    Math.ceilDiv(footprint.bytes(1), MEGABYTE));
        }
        int threads = footprint.threads(budget, resources.threads());
        return resources.withThreads(threads).withMemory(Math.max(budget - footprint.bytes(threads), budget / 8));
    }

    /** The free bytes on the disk of a folder that need not exist yet. */
    public static long room(Path folder) {
        var existing = Folders.nearestExisting(folder).toFile();
        // Some network file systems report no size at all.
        return existing.getTotalSpace() == 0 ? Long.MAX_VALUE : existing.getUsableSpace();
    }

    public static void requireRoom(Path folder, long bytes, String what, String otherWays) {
        long room = room(folder);
        if (bytes > room) {
            throw new InputProblem(
                    what + " needs %s of disk, and %s has %s free.",
                    "Make room, " + otherWays + ".",
                    Units.bytes(bytes),
                    Folders.nearestExisting(folder),
                    Units.bytes(room));
        }
    }
}
