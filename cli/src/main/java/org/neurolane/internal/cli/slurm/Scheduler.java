package org.neurolane.internal.cli.slurm;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;

/** What {@code submit} needs of Slurm. */
interface Scheduler {
    /** The most tasks in one array. */
    int largestArray();

    /** The tasks of the jobs of this name that are waiting or running, as {@code 123_4}. */
    Set<String> active(String jobName);

    /** Submits a script, to run once the given jobs have ended in any way, and returns its job's number. */
    String submit(Path script, Path logs, Collection<String> after);

    void cancel(Collection<String> tasks);
}
