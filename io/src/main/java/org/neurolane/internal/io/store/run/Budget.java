package org.neurolane.internal.io.store.run;

import java.nio.file.Path;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Units;
import org.neurolane.internal.engine.tiles.Job;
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

    /** The threads that the budget can feed, at most {@code wanted}. Refuses if it cannot feed one. */
    static int threads(Job.Estimate estimate, long budget, int wanted) {
        long fitting = forThreads(budget) / Math.max(1, estimate.workingBytes());
        if (fitting < 1) {
            throw new InputProblem(
                    "One thread of this analysis needs %s, which does not fit into half the memory budget of %s.",
                    "Give --memory=%dm or more, or use fewer trials, channels or times.",
                    Units.bytes(estimate.workingBytes()),
                    Units.bytes(budget),
                    Math.ceilDiv(2 * estimate.workingBytes(), MEGABYTE));
        }
        return (int) Math.min(fitting, wanted);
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
