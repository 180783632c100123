package org.neurolane.internal.io.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.io.result.ResultFolder;

/** Runs one subject's analysis into a folder: from the start, from its checkpoint, or not at all if it is there. */
public final class FolderRun {
    private final Destination to;
    private final Notices notices;

    public FolderRun(Destination to, Notices notices) {
        this.to = to;
        this.notices = notices;
    }

    /**
     * Runs what the planner sets up.
     *
     * @param inputs the files that are known before anything is read
     * @param planner reads the inputs into the storage that it is given
     */
    public Outcome run(List<Path> inputs, Resources limits, Function<Resources, Task> planner) {
        try (var out = OutputFolder.open(to.folder())) {
            var checksums = new Checksums(inputs);
            try (var planned = Planned.of(planner, limits, out.scratch(), notices)) {
                Task task = planned.task();
                Description head = Provenance.of(
                        to, task, checksums.describe(task.reading().files()), limits.backend());
                var writer = new ResultWriter(out, to, notices);
                Optional<Outcome> finished = writer.admit(head);
                if (finished.isPresent()) {
                    finished.get().result().description().texts("warnings").forEach(notices::warn);
                    return finished.get();
                }
                head.texts("warnings").forEach(notices::warn);
                return switch (task) {
                    case Task.Plain plain -> writer.write(head, plain.analysis());
                    case Task.Tiled tiled -> compute(tiled, planned, head, out, writer);
                };
            }
        }
    }

    private Outcome compute(Task.Tiled task, Planned planned, Description head, OutputFolder out, ResultWriter writer) {
        Job job = task.job();
        Resources resources = planned.resources();
        Shard shard = to.shard();
        Cost cost = Cost.of(job, shard, resources, planned.storage());
        long key = Checkpoint.key(head, task.frame(), job.tiles());
        try (var checkpoint = Checkpoint.open(out, head, key, Budget.forTiles(resources.memory()), notices)) {
            TileFile store = checkpoint.tiles();
            cost.requireRoom(out.path(), planned.storage(), store.bytes());
            computeMissing(job, shard == null ? job.shard(0, 1) : shard.tiles(job), store);
            if (shard != null) {
                return writer.commit(ResultFolder.SHARD, ShardFolder.stage(out.stage(), head, task, checkpoint));
            }
            return writer.write(
                    Places.describe(head, checkpoint.places()),
                    sink -> task.assembly().assemble(task.frame(), store, sink, resources));
        }
    }

    private void computeMissing(Job job, int[] tiles, TileFile store) {
        Set<Integer> done = store.tiles();
        int[] missing =
                Arrays.stream(tiles).filter(tile -> !done.contains(tile)).toArray();
        if (missing.length < tiles.length) {
            notices.note(Text.format(
                    "Resuming with %,d of %s done.", tiles.length - missing.length, Text.count(tiles.length, "tile")));
        }
        if (missing.length > 0) {
            job.compute(missing, store);
        }
    }
}
