package org.neurolane.internal.cli.slurm;

/**
 * One task of a job array.
 *
 * @param subject the subject's name, or empty without {@code --each}
 * @param shard counted from 1, or {@link #MERGE}
 */
record Step(String subject, int shard) {
    static final int MERGE = 0;

    boolean isMerge() {
        return shard == MERGE;
    }
}
