package org.neurolane.internal.engine.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.neurolane.internal.engine.result.ArrayAxis;

/**
 * The cells of a row-major map and their neighbours: cells that share an edge, with sensor adjacency along a channel
 * axis. It sees the map as rows of consecutive neighbours, so that clusters can be joined a run at a time.
 */
public final class Lattice {

    private final int columns;
    private final int[][] earlierRows;

    private Lattice(int[] shape, int channelAxis, Neighbours sensors) {
        int last = shape.length - 1;
        int rowAxes = channelAxis == last ? shape.length : last;
        columns = channelAxis == last ? 1 : shape[last];
        earlierRows = new int[Arrays.stream(shape, 0, rowAxes).reduce(1, Math::multiplyExact)][];
        int[] found = new int[rowAxes + sensors.size()];
        for (int row = 0; row < earlierRows.length; row++) {
            int count = 0;
            for (int axis = rowAxes - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
                int at = row / stride % shape[axis];
                for (int other : axis == channelAxis ? sensors.around(at) : new int[] {at - 1}) {
                    if (other >= 0 && other < at) {
                        found[count++] = row - (at - other) * stride;
                    }
                }
            }
            earlierRows[row] = Arrays.copyOf(found, count);
        }
    }

    /** A map without a channel axis. */
    public static Lattice grid(int... shape) {
        return new Lattice(shape.length == 0 ? new int[] {1} : shape, -1, Neighbours.none(0));
    }

    /** A map with the named axes. {@code sensors} is asked only if one of them is of channels. */
    public static Lattice of(List<ArrayAxis> axes, int[] shape, Supplier<Neighbours> sensors) {
        int channelAxis = axes.indexOf(ArrayAxis.CHANNEL);
        if (channelAxis < 0) {
            return grid(shape);
        }
        Neighbours neighbours = sensors.get();
        if (neighbours.size() != shape[channelAxis]) {
            throw new IllegalArgumentException(neighbours.size() + " sensors for an axis of " + shape[channelAxis]);
        }
        return new Lattice(shape, channelAxis, neighbours);
    }

    public int cells() {
        return rows() * columns;
    }

    /** The length of a set of cells as bits: cell c is bit {@code c % 64} of word {@code c / 64}. */
    public int words() {
        return (cells() + 63) / 64;
    }

    public int rows() {
        return earlierRows.length;
    }

    public int columns() {
        return columns;
    }

    /** The rows before this one whose cells touch its cells, column by column. Not a copy. */
    public int[] earlierRows(int row) {
        return earlierRows[row];
    }
}
