package org.neurolane.internal.engine.tiles;

import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.run.Footprint;

/**
 * An analysis cut into tiles. A tile's values depend on the job alone, not on when, where or beside which other
 * tiles it was computed. {@link Assembly} turns the frame and the tiles into the result, without the data.
 */
public interface Job {
    /** All that is known before any tile runs: the settings, the tiling, and small arrays such as the folds. */
    Contents frame();

    Tiling tiling();

    default int tiles() {
        return tiling().count();
    }

    /**
     * Computes the given tiles, in about the given order, and puts each into the store when it is done. It runs no
     * more threads than half the memory budget feeds.
     */
    void compute(int[] tiles, TileStore store);

    Estimate estimate();

    /**
     * What a job will cost.
     *
     * @param fits the models fitted
     * @param operations floating-point operations, roughly
     * @param workingBytes the heap that one thread needs
     * @param assembly the heap in which the tiles become the result
     * @param storedBytes the prepared features, which go to {@link Storage}
     * @param tileBytes the values of all tiles
     * @param resultBytes the arrays of the result
     */
    record Estimate(
            long fits,
            double operations,
            long workingBytes,
            Footprint assembly,
            long storedBytes,
            long tileBytes,
            long resultBytes) {
        /** For a result that takes no heap worth counting. */
        public Estimate(
                long fits, double operations, long workingBytes, long storedBytes, long tileBytes, long resultBytes) {
            this(fits, operations, workingBytes, new Footprint(0, 0), storedBytes, tileBytes, resultBytes);
        }
    }
}
