package org.neurolane.internal.engine.rsa;

import static org.neurolane.internal.engine.data.Checks.require;

import java.util.Arrays;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.decoding.DecodingPlan;
import org.neurolane.internal.engine.design.Design;
import org.neurolane.internal.engine.design.Validation;
import org.neurolane.internal.engine.models.FitContext;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.run.TileStore;

/**
 * How an RDM is cut into tiles: some pairs, times and lanes of one repeat, through all folds. Lanes are those of
 * {@link Design}. A tile's values are its tally of {@link FitContext.Event}s, then [lane][time][pair].
 */
record RdmTiling(
        int repeats, int permutations, int times, int pairs, int lanesPerTile, int timesPerTile, int pairsPerTile) {
    static final int TALLY = FitContext.Event.values().length;

    record Tile(int index, int repeat, int firstLane, int lanes, int firstTime, int times, int firstPair, int pairs) {
        /** Where a value is, with all three counted within the tile. */
        int at(int lane, int time, int pair) {
            return TALLY + (lane * times + time) * pairs + pair;
        }

        int length() {
            return at(lanes, 0, 0);
        }
    }

    /** Tiles of at most these sizes. */
    static RdmTiling of(DecodingPlan plan, int mostLanes, int mostTimes, int mostPairs) {
        Validation validation = plan.design().validation();
        int classes = plan.design().partition(0).targets().classes();
        int pairs = classes * (classes - 1) / 2;
        int lanes = 1 + Math.ceilDiv(validation.permutations(), validation.repeats());
        int times = plan.layout().windows().count();
        var tiling = new RdmTiling(
                validation.repeats(),
                validation.permutations(),
                times,
                pairs,
                even(lanes, mostLanes),
                Math.min(times, mostTimes),
                even(pairs, mostPairs));
        double tiles = (double) tiling.repeats * tiling.laneBlocks() * tiling.timeBlocks() * tiling.pairBlocks();
        require(
                tiles <= 1 << 27,
                Text.format(
                        "This analysis has %,.0f tiles, past the limit of 2^27. Use a --window, or fewer --permutations.",
                        tiles));
        return tiling;
    }

    private static int even(int count, int most) {
        return Math.ceilDiv(count, Math.ceilDiv(count, Math.max(1, most)));
    }

    int lanes(int repeat) {
        return 1 + Math.ceilDiv(permutations - repeat, repeats);
    }

    private int laneBlocks() {
        return Math.ceilDiv(lanes(0), lanesPerTile);
    }

    private int timeBlocks() {
        return Math.ceilDiv(times, timesPerTile);
    }

    private int pairBlocks() {
        return Math.ceilDiv(pairs, pairsPerTile);
    }

    int count() {
        return repeats * laneBlocks() * timeBlocks() * pairBlocks();
    }

    Tile tile(int index) {
        int firstPair = index % pairBlocks() * pairsPerTile;
        int rest = index / pairBlocks();
        int firstTime = rest % timeBlocks() * timesPerTile;
        rest /= timeBlocks();
        int firstLane = rest % laneBlocks() * lanesPerTile;
        int repeat = rest / laneBlocks();
        return new Tile(
                index, repeat,
                firstLane, Math.min(lanesPerTile, lanes(repeat) - firstLane),
                firstTime, Math.min(timesPerTile, times - firstTime),
                firstPair, Math.min(pairsPerTile, pairs - firstPair));
    }

    /** Fills {@code into} with one lane's cells from {@code firstCell} on, counted as [time][pair]. */
    void read(TileStore store, int repeat, int lane, int firstCell, float[] into) {
        for (int done = 0, length; done < into.length; done += length) {
            int time = (firstCell + done) / pairs;
            int pair = (firstCell + done) % pairs;
            Tile tile = tile(
                    ((repeat * laneBlocks() + lane / lanesPerTile) * timeBlocks() + time / timesPerTile) * pairBlocks()
                            + pair / pairsPerTile);
            int at = tile.at(lane - tile.firstLane, time - tile.firstTime, pair - tile.firstPair);
            int following = tile.pairs == pairs
                    ? tile.at(lane - tile.firstLane + 1, 0, 0) - at
                    : tile.firstPair + tile.pairs - pair;
            length = Math.min(following, into.length - done);
            store.read(tile.index, at, into, done, length);
        }
    }

    int[] numbers() {
        return new int[] {repeats, permutations, times, pairs, lanesPerTile, timesPerTile, pairsPerTile};
    }

    static RdmTiling of(Description frame) {
        int[] n = Arrays.stream(frame.numbers("tiling"))
                .mapToInt(number -> (int) number)
                .toArray();
        return new RdmTiling(n[0], n[1], n[2], n[3], n[4], n[5], n[6]);
    }
}
