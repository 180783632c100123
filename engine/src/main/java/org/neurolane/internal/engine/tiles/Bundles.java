package org.neurolane.internal.engine.tiles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Gathers tiles that are cheaper together: neighbouring times fill a vector, and repeats share a factorisation. This
 * changes no bit, so unlike the {@link Tiling} it may follow the threads, the memory and what is left to do.
 *
 * @param wanted the numbers of the tiles to compute
 */
public record Bundles(Tiling tiling, BitSet wanted, Size size) {
    /** The most that a bundle spans. {@code times} is a multiple of a tile's, and on the CPU divides a strip unless they are the same. */
    public record Size(int times, int repeats) {}

    /** The bundle that starts with this tile, as [repeat][times]. It is empty if the tile is in another's. */
    List<List<Tiling.Tile>> ledBy(Tiling.Tile lead) {
        List<Tiling.Tile> first = run(lead, lead.repeat());
        if (!first.getFirst().equals(lead)
                || (lead.repeat() % size.repeats > 0 && haveSameTimes(first, run(lead, lead.repeat() - 1)))) {
            return List.of();
        }
        List<List<Tiling.Tile>> runs = new ArrayList<>(List.of(first));
        for (int repeat = lead.repeat() + 1; repeat < tiling.repeats() && repeat % size.repeats > 0; repeat++) {
            List<Tiling.Tile> next = run(lead, repeat);
            if (!haveSameTimes(first, next)) {
                break;
            }
            runs.add(next);
        }
        return runs;
    }

    /** A repeat's wanted tiles that follow each other in time, around the times of {@code like}. */
    private List<Tiling.Tile> run(Tiling.Tile like, int repeat) {
        List<Tiling.Tile> run = new ArrayList<>();
        int start = like.firstTime() / size.times * size.times;
        for (int time = start; time < Math.min(tiling.times(), start + size.times); time += tiling.timesPerTile()) {
            Tiling.Tile tile =
                    tiling.tile(like.version(), repeat, like.view(), time, like.firstColumn(), like.firstLane());
            if (wanted.get(tile.index())) {
                run.add(tile);
            } else if (time <= like.firstTime()) {
                run.clear();
            } else {
                break;
            }
        }
        return run;
    }

    private static boolean haveSameTimes(List<Tiling.Tile> run, List<Tiling.Tile> other) {
        return run.size() == other.size()
                && run.getFirst().firstTime() == other.getFirst().firstTime();
    }
}
