package org.neurolane.internal.io.store.run;

import static org.neurolane.internal.engine.data.InputProblem.require;

import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.tiles.Job;

/** Part {@code index} of {@code count}, counted from 1. */
public record Shard(int index, int count) {
    public static final int MOST = 100_000;

    public Shard {
        if (index < 1 || index > count || count > MOST) {
            throw new InputProblem(
                    "There is no shard %d/%d.", "Shards count from 1 to N, and N is at most %,d.", index, count, MOST);
        }
    }

    public static Shard parse(String text) {
        require(text.matches("\\d{1,9}/\\d{1,9}"), "'%s' is not a shard.", "Give I/N, such as 3/8.", text);
        int slash = text.indexOf('/');
        return new Shard(Integer.parseInt(text.substring(0, slash)), Integer.parseInt(text.substring(slash + 1)));
    }

    /** The shard that a marker describes, or null for a result. */
    public static @Nullable Shard of(Description marker) {
        return marker.has("shard") ? parse(marker.text("shard")) : null;
    }

    /** A shard's tiles, or for null all tiles. */
    public static int[] tiles(Job job, @Nullable Shard shard) {
        return shard == null ? job.tiling().shard(0, 1) : job.tiling().shard(shard.index - 1, shard.count);
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
