package org.neurolane.internal.engine.stats;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds the connected clusters in a set of cells, by union-find over runs of consecutive cells (He, Chao and Suzuki
 * 2008). It allocates nothing after it is made, and belongs to one thread.
 */
public final class ClusterFinder {
    private final Lattice lattice;
    private final int[] firstRun;
    private final int[] starts;
    private final int[] ends;

    /** Each run's parent, which is never a later run; once clusters are numbered, its cluster. */
    private final int[] links;

    private final int[] sizes;
    private final double[] masses;
    private int runs;
    private int clusters;

    public ClusterFinder(Lattice lattice) {
        this.lattice = lattice;
        int most = lattice.rows() * ((lattice.columns() + 1) / 2);
        firstRun = new int[lattice.rows() + 1];
        starts = new int[most + 1];
        ends = new int[most + 1];
        links = new int[most];
        sizes = new int[most];
        masses = new double[most];
    }

    /** Finds the clusters of the cells whose bits are set, numbered by their first cells, and returns their count. */
    public int find(long[] cells) {
        runs = 0;
        for (int row = 0; row < lattice.rows(); row++) {
            findRuns(cells, row * lattice.columns(), (row + 1) * lattice.columns());
            firstRun[row + 1] = runs;
            for (int earlier : lattice.earlierRows(row)) {
                joinRows(earlier, row);
            }
        }
        numberClusters();
        return clusters;
    }

    /** The number of cells in a cluster. */
    public int size(int cluster) {
        return sizes[cluster];
    }

    /** Sums {@code values} over each cluster, and returns the largest absolute sum, or 0 if there is no cluster. */
    public double weigh(float[] values) {
        Arrays.fill(masses, 0, clusters, 0);
        double largest = 0;
        for (int run = 0; run < runs; run++) {
            masses[links[run]] += sum(values, starts[run], ends[run]);
        }
        for (int cluster = 0; cluster < clusters; cluster++) {
            largest = Math.max(largest, Math.abs(masses[cluster]));
        }
        return largest;
    }

    /** A cluster's sum, after {@link #weigh}. */
    public double mass(int cluster) {
        return masses[cluster];
    }

    /** The cells of each cluster, in ascending order. This one allocates. */
    public int[][] members() {
        int[][] members = new int[clusters][];
        Arrays.setAll(members, cluster -> new int[sizes[cluster]]);
        int[] filled = new int[clusters];
        for (int run = 0; run < runs; run++) {
            for (int cell = starts[run]; cell < ends[run]; cell++) {
                members[links[run]][filled[links[run]]++] = cell;
            }
        }
        return members;
    }

    /** Finds the clusters of the chosen cells, and returns their cells. */
    public int[][] members(IntPredicate chosen) {
        long[] cells = new long[lattice.words()];
        for (int cell = 0; cell < lattice.cells(); cell++) {
            cells[cell / 64] |= (chosen.test(cell) ? 1L : 0L) << cell;
        }
        find(cells);
        return members();
    }

    private static double sum(float[] values, int from, int to) {
        double sum = 0;
        for (int cell = from; cell < to; cell++) {
            sum += values[cell];
        }
        return sum;
    }

    /** Runs start and end where a bit differs from the one before it. */
    private void findRuns(long[] cells, int from, int to) {
        int started = runs;
        int ended = runs;
        long carry = 0;
        for (int base = from & -64; base < to; base += 64) {
            long word = cells[base >> 6];
            word &= base < from ? -1L << from : -1L;
            word &= base + 64 > to ? ~(-1L << to) : -1L;
            long before = word << 1 | carry;
            for (long rising = word & ~before; rising != 0; rising &= rising - 1) {
                links[started] = started;
                starts[started++] = base + Long.numberOfTrailingZeros(rising);
            }
            for (long falling = before & ~word; falling != 0; falling &= falling - 1) {
                ends[ended++] = base + Long.numberOfTrailingZeros(falling);
            }
            carry = word >>> 63;
        }
        ends[ended] = to;
        runs = started;
    }

    private void joinRows(int upper, int lower) {
        int shift = (lower - upper) * lattice.columns();
        int a = firstRun[upper];
        int b = firstRun[lower];
        for (int lastA = firstRun[upper + 1]; a < lastA && b < runs; ) {
            int endA = ends[a] + shift;
            int endB = ends[b];
            if (Math.max(starts[a] + shift, starts[b]) < Math.min(endA, endB)) {
                join(a, b);
            }
            int firstEndsFirst = (endA - endB) >>> 31;
            a += firstEndsFirst;
            b += 1 - firstEndsFirst;
        }
    }

    private void join(int a, int b) {
        int rootA = root(a);
        int rootB = root(b);
        links[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    }

    private int root(int run) {
        int at = run;
        while (links[at] != at) {
            links[at] = links[links[at]];
            at = links[at];
        }
        return at;
    }

    private void numberClusters() {
        int count = 0;
        Arrays.fill(sizes, 0, runs, 0);
        for (int run = 0; run < runs; run++) {
            int cluster = links[run] == run ? count++ : links[links[run]];
            links[run] = cluster;
            sizes[cluster] += ends[run] - starts[run];
        }
        clusters = count;
    }
}
