package org.neurolane.internal.bench.race;

import java.io.IOException;
import java.util.List;

/** Another program that does a workload's work. */
interface Peer {
    int CORES = Runtime.getRuntime().availableProcessors();

    /** The samples that run side by side: an even number, so that both halves of the epoch weigh the same. */
    int ROUND = CORES + CORES % 2;

    int FEWEST_SAMPLES = 4;

    String name();

    /** Keeps every core busy for about this many seconds, on the folds and shuffles of our run. */
    List<Sample> sample(OwnRun run, double budget) throws IOException, InterruptedException;
}
