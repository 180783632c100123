package org.neurolane.internal.engine.group;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolane.internal.engine.stats.Lattice;
import org.neurolane.internal.kernels.Draws;

/**
 * Threshold-free cluster enhancement (Smith and Nichols 2009): a cell's score is Σ extent^E · height^H · step over the
 * heights that it reaches. Cells enter a union-find from the highest down, and a cluster is credited only when it
 * changes, so time and memory are in line with the number of cells. It belongs to one thread.
 */
final class Tfce {
    /** The exponents E and H, and the step between heights. */
    record Shape(double extent, double height, double step) {}

    private static final int ABSENT = -1;

    /** Lets a t that is a whole number of steps reach that height despite rounding. */
    private static final float ROUNDING = 1e-4f;

    private final Shape shape;
    private final int columns;

    /** For each row, the distances in cells to the rows that touch it. */
    private final int[][] rowOffsets;

    private final double[] extents;

    /** Σ height^H · step up to each level, filled as far as {@link #known}. */
    private final double[] heights;

    private int known;
    private final int[] firstAtLevel;
    private final int[] nextAtLevel;
    private final int[] parents;
    private final int[] sizes;

    /** The highest level for which a root has not been credited. */
    private final int[] pending;

    /** A root's credit. Once it has joined another root, its lead over that one. */
    private final double[] scores;

    private final int[] joined;
    private final int[] joinedTo;
    private int joins;

    Tfce(Lattice lattice, Shape shape) {
        this.shape = shape;
        int cells = lattice.cells();
        columns = lattice.columns();
        rowOffsets = rowOffsets(lattice);
        extents = new double[cells + 1];
        Arrays.setAll(extents, size -> Math.pow(size, shape.extent));
        heights = new double[levels(shape)];
        firstAtLevel = new int[heights.length];
        Arrays.fill(firstAtLevel, ABSENT);
        nextAtLevel = new int[cells];
        parents = new int[cells];
        sizes = new int[cells];
        pending = new int[cells];
        scores = new double[cells];
        joined = new int[cells];
        joinedTo = new int[cells];
    }

    private static int levels(Shape shape) {
        return (int) (Draws.LARGEST_T / shape.step) + 2;
    }

    /** What an instance holds. */
    static long bytes(long cells, Shape shape) {
        return cells * (2 * Double.BYTES + 6 * Integer.BYTES) + (long) levels(shape) * (Double.BYTES + Integer.BYTES);
    }

    private static int[][] rowOffsets(Lattice lattice) {
        List<IntStream.Builder> offsets =
                Stream.generate(IntStream::builder).limit(lattice.rows()).toList();
        for (int row = 0; row < lattice.rows(); row++) {
            for (int earlier : lattice.earlierRows(row)) {
                offsets.get(row).add((earlier - row) * lattice.columns());
                offsets.get(earlier).add((row - earlier) * lattice.columns());
            }
        }
        return offsets.stream().map(row -> row.build().toArray()).toArray(int[][]::new);
    }

    /** Scores the cells of sign × map, and returns the largest score. */
    double enhance(float[] map, float sign) {
        int top = sortByLevel(map, sign);
        for (; known < top; known++) {
            heights[known + 1] = heights[known] + Math.pow((known + 1) * shape.step, shape.height) * shape.step;
        }
        Arrays.fill(parents, ABSENT);
        Arrays.fill(scores, 0);
        joins = 0;
        for (int level = top; level > 0; level--) {
            for (int cell = firstAtLevel[level]; cell != ABSENT; cell = nextAtLevel[cell]) {
                enter(cell, level);
            }
            firstAtLevel[level] = ABSENT;
        }
        return settle();
    }

    double score(int cell) {
        return scores[cell];
    }

    private int sortByLevel(float[] map, float sign) {
        float perStep = (float) (sign / shape.step);
        int top = 0;
        for (int cell = 0; cell < parents.length; cell++) {
            int level = Math.min((int) (map[cell] * perStep + ROUNDING), heights.length - 1);
            if (level > 0) {
                nextAtLevel[cell] = firstAtLevel[level];
                firstAtLevel[level] = cell;
                top = Math.max(top, level);
            }
        }
        return top;
    }

    private void enter(int cell, int level) {
        parents[cell] = cell;
        sizes[cell] = 1;
        pending[cell] = level;
        int row = cell / columns;
        int root = cell;
        if (cell > row * columns) {
            root = join(root, cell - 1, level);
        }
        if (cell + 1 < (row + 1) * columns) {
            root = join(root, cell + 1, level);
        }
        for (int offset : rowOffsets[row]) {
            root = join(root, cell + offset, level);
        }
    }

    /** Returns the root of the union. */
    private int join(int root, int neighbour, int level) {
        if (parents[neighbour] == ABSENT) {
            return root;
        }
        int other = neighbour;
        while (parents[other] != other) {
            parents[other] = parents[parents[other]];
            other = parents[other];
        }
        if (other == root) {
            return root;
        }
        credit(other, level);
        int large = sizes[other] >= sizes[root] ? other : root;
        int small = other + root - large;
        parents[small] = large;
        sizes[large] += sizes[small];
        scores[small] -= scores[large];
        joined[joins] = small;
        joinedTo[joins++] = large;
        return large;
    }

    /** Credits a root with the levels above this one. */
    private void credit(int root, int level) {
        scores[root] += extents[sizes[root]] * (heights[pending[root]] - heights[level]);
        pending[root] = level;
    }

    /** Credits the last roots, and undoes the joins so that each cell gets its own score. */
    private double settle() {
        double largest = 0;
        for (int cell = 0; cell < parents.length; cell++) {
            if (parents[cell] == cell) {
                credit(cell, 0);
                largest = Math.max(largest, scores[cell]);
            }
        }
        for (int i = joins - 1; i >= 0; i--) {
            scores[joined[i]] += scores[joinedTo[i]];
            largest = Math.max(largest, scores[joined[i]]);
        }
        return largest;
    }
}
