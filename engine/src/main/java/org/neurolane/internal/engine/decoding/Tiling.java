package org.neurolane.internal.engine.decoding;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.design.Design;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.design.Validation;
import org.neurolane.internal.engine.models.FitContext;
import org.neurolane.internal.engine.result.Description;

/**
 * How a workload is cut into tiles. A tile is some training times and some lanes of one version, repeat and view,
 * through all folds: sums over folds and pooled predictions then never cross tiles.
 *
 * <p>A tile's values are its tally of {@link FitContext.Event}s, its scores as [metric][lane][time][test time], and for
 * the observed labels any details, as [time][{@code detailWidth}].
 *
 * @param testTimes 1 without generalization
 */
public record Tiling(
        int versions,
        int repeats,
        int views,
        int times,
        int testTimes,
        int permutations,
        int metrics,
        int timesPerTile,
        int lanesPerTile,
        int detailWidth) {
    static final int TALLY = FitContext.Event.values().length;

    /** Enough rows of weights to repay a factorisation. */
    private static final int ROWS_PER_FIT = 256;

    /** Enough rows to repay streaming the test data from memory; from disk, twice as many. */
    private static final int ROWS_PER_TILE = 1024;

    private static final long FLOATS_IN_MEMORY = 1 << 26;
    private static final long MOST_FLOATS_PER_TILE = 1 << 23;

    /** Enough pieces to keep a workstation's cores busy. */
    private static final int FEWEST_TILES = 24;

    /** One tile. Lane 0 has the observed labels. */
    public record Tile(
            int index, int version, int repeat, int view, int firstTime, int times, int firstLane, int lanes) {}

    /**
     * The blocks of lanes depend on the workload alone, since lanes that are solved together can share rounding. A
     * small memory budget only takes fewer times into a tile, which changes no bit, and a device that wants
     * large batches takes more.
     */
    static Tiling of(Workload work, long memory, int rowsPerBatch) {
        Design design = work.design();
        Validation validation = design.validation();
        int times = work.layout().windows().count();
        int testTimes = work.generalize() ? times : 1;
        int lanes = 1 + Math.ceilDiv(validation.permutations(), validation.repeats());
        int outputs = work.scoring().outputs();
        long perLane = floatsPerLane(work, testTimes);
        boolean alone = work.noiseNormalisation() || design.shufflesMoveSides();
        int mostLanes =
                alone ? 1 : Math.clamp(Math.min(ROWS_PER_FIT / outputs, MOST_FLOATS_PER_TILE / perLane), 1, lanes);
        int lanesPerTile = Math.ceilDiv(lanes, Math.ceilDiv(lanes, mostLanes));

        long data = (long) design.partition(0).folds().length * work.features() * times;
        int rows = Math.max(rowsPerBatch, data > FLOATS_IN_MEMORY ? 2 * ROWS_PER_TILE : ROWS_PER_TILE);
        long others = (long) work.views().size()
                * Math.ceilDiv(lanes, lanesPerTile)
                * (design.partition(0).examples().averaged() ? 1 : validation.repeats());
        long room = Math.min(4 * MOST_FLOATS_PER_TILE, memory / 4 / Float.BYTES)
                / (floatsPerTime(work) + lanesPerTile * perLane);
        long wanted = Math.min(Math.min(rows / ((long) lanesPerTile * outputs), times * others / FEWEST_TILES), room);
        // The noise is estimated over all times, which a tile then should not repeat.
        int timesPerTile = work.noiseNormalisation() ? times : Integer.highestOneBit(Math.clamp(wanted, 1, PANEL));
        DetailLayout details = work.details();
        var tiling = new Tiling(
                work.versions().size(),
                validation.repeats(),
                work.views().size(),
                times,
                testTimes,
                validation.permutations(),
                work.scoring().measures().size(),
                timesPerTile,
                lanesPerTile,
                details == null ? 0 : details.width());
        tiling.requireLimits();
        return tiling;
    }

    private void requireLimits() {
        double tiles = (double) versions * repeats * views * timeBlocks() * laneBlocks();
        double cells = (double) versions * views * times * testTimes;
        if (tiles > 1 << 27 || cells > 1 << 28) {
            throw new BadInputException(Text.format(
                    "This analysis has %,.0f cells in %,.0f tiles, past the limits of 2^28 and 2^27. Use a --step, --resample, or fewer --permutations.",
                    cells, tiles));
        }
    }

    /** The models of all folds, their decisions and their scores. */
    static long floatsPerLane(Workload work, int testTimes) {
        Partition partition = work.design().partition(0);
        int examples = partition.folds().length;
        long model = work.estimator().learner().floatsPerOutput(examples, work.features());
        return work.scoring().outputs() * (2 * model * partition.count() + (long) examples * PANEL)
                + 2L * testTimes * work.scoring().measures().size();
    }

    /** The features, and the copies that a model may keep of them. */
    static long floatsPerTime(Workload work) {
        Partition partition = work.design().partition(0);
        return (long) partition.folds().length
                * work.features()
                * (work.estimator().learner().isLinear() ? 2 : 2 + partition.count());
    }

    int timeBlocks() {
        return Math.ceilDiv(times, timesPerTile);
    }

    int laneBlocks() {
        return Math.ceilDiv(lanes(0), lanesPerTile);
    }

    /** The observed labels and this repeat's permutations. */
    int lanes(int repeat) {
        return 1 + Math.ceilDiv(permutations - repeat, repeats);
    }

    public int count() {
        return versions * repeats * views * timeBlocks() * laneBlocks();
    }

    Tile tile(int index) {
        int firstLane = index % laneBlocks() * lanesPerTile;
        int rest = index / laneBlocks();
        int firstTime = rest % timeBlocks() * timesPerTile;
        rest /= timeBlocks();
        int repeat = rest / views % repeats;
        return new Tile(
                index,
                rest / views / repeats,
                repeat,
                rest % views,
                firstTime,
                Math.min(timesPerTile, times - firstTime),
                firstLane,
                Math.min(lanesPerTile, lanes(repeat) - firstLane));
    }

    /** The tile that holds a time and a lane. */
    Tile tile(int version, int repeat, int view, int time, int lane) {
        return tile((((version * repeats + repeat) * views + view) * timeBlocks() + time / timesPerTile) * laneBlocks()
                + lane / lanesPerTile);
    }

    /** Where the scores of a lane, counted within the tile, start. */
    int scoresAt(Tile tile, int metric, int lane) {
        return TALLY + (metric * tile.lanes + lane) * tile.times * testTimes;
    }

    int detailsAt(Tile tile) {
        return scoresAt(tile, metrics, 0);
    }

    boolean hasDetails(Tile tile) {
        return detailWidth > 0 && tile.version == 0 && tile.view == 0 && tile.firstLane == 0;
    }

    int length(Tile tile) {
        return Math.toIntExact(detailsAt(tile) + (hasDetails(tile) ? (long) tile.times * detailWidth : 0));
    }

    /** A run of tiles. Lanes that would factorise the same matrices stay in one shard. */
    int[] shard(int index, int count) {
        int together = lanesPerTile == 1 ? 1 : laneBlocks();
        long units = count() / together;
        return IntStream.range((int) (units * index / count) * together, (int) (units * (index + 1) / count) * together)
                .toArray();
    }

    /** As a frame records it. */
    public int[] numbers() {
        return new int[] {
            versions, repeats, views, times, testTimes, permutations, metrics, timesPerTile, lanesPerTile, detailWidth
        };
    }

    public static Tiling of(Description frame) {
        int[] n = Arrays.stream(frame.numbers("tiling"))
                .mapToInt(number -> (int) number)
                .toArray();
        return new Tiling(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8], n[9]);
    }
}
