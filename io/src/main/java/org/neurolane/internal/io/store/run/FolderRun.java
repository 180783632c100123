package org.neurolane.internal.io.store.run;

import static org.neurolane.internal.engine.data.InputProblem.require;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Units;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.tiles.Job;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.ResultFolder;

/** Runs one subject's analysis into a folder: from the start, from its checkpoint, or not at all if it is there. */
public record FolderRun(Destination to, Notices notices) {

    /**
     * Runs what the planner sets up.
     *
     * @param inputs the files that are known before anything is read
     * @param planner reads the inputs into the storage that it is given
     */
    public Outcome run(List<Path> inputs, Resources limits, Function<Resources, Task> planner) {
        // An earlier subject may have failed before its usage was taken.
        limits.backend().takeUsage();
        try (var out = OutputFolder.open(to.folder())) {
            var checksums = new Checksums(inputs);
            return attempt(out, checksums, limits, limits.memory(), planner).orElseGet(() -> {
                Resources earlier = limits.withMemory(Checkpoint.budget(out));
                return attempt(out, checksums, earlier, limits.memory(), planner)
                        .orElseThrow();
            });
        }
    }

    /** Whether the folder holds what the planner would compute. This reads the inputs, and computes nothing. */
    public boolean isCurrent(Resources limits, Function<Resources, Task> planner) {
        try (var out = OutputFolder.open(to.folder());
                var planned = Planned.of(planner, limits, out.scratch())) {
            Description head = head(out, planned.task(), new Checksums(List.of()), limits);
            return out.finished()
                    .filter(earlier -> Provenance.isSameRun(earlier, head))
                    .isPresent();
        }
    }

    public boolean isReplaceable() {
        return !ResultFolder.isResult(to.folder())
                || to.mayReplace(ResultFolder.read(to.folder()).description());
    }

    /** Refuses if the folder holds a result that is not this destination's to replace. */
    public void requireReplaceable() {
        require(
                isReplaceable(),
                "%s holds a result that %s did not write.",
                "Add --force to replace it, or choose another --out.",
                to.folder(),
                String.valueOf(to.study()));
    }

    /** Deletes the folder's result, if it has one. Files that are not part of it stay. */
    public void discard() {
        if (ResultFolder.isResult(to.folder())) {
            requireReplaceable();
            try (var out = OutputFolder.open(to.folder())) {
                out.removeEarlier();
            }
            Folders.deleteIfEmpty(to.folder());
        }
    }

    private Description head(OutputFolder out, Task task, Checksums checksums, Resources limits) {
        Description head =
                Provenance.of(to, task, checksums.describe(task.reading().files()), limits.backend());
        Stream.concat(out.finished().stream(), Checkpoint.head(out).stream())
                .forEach(earlier -> Provenance.adopt(earlier, head, task));
        return head;
    }

    /** Gives nothing if the checkpoint was cut for a smaller budget, which the run then has to be planned for. It may still take the {@code allowed} one. */
    private Optional<Outcome> attempt(
            OutputFolder out, Checksums checksums, Resources limits, long allowed, Function<Resources, Task> planner) {
        try (var planned = Planned.of(planner, limits, out.scratch())) {
            Task task = planned.task();
            Description head = head(out, task, checksums, limits);
            var writer = new ResultWriter(out, to, notices);
            Optional<Outcome> finished = writer.admit(head);
            if (finished.isPresent()) {
                return finished;
            }
            head.texts("warnings").forEach(notices::warn);
            return switch (task) {
                case Task.Plain plain ->
                    Optional.of(writer.write(
                            head, sink -> Places.withUsage(plain.analysis().apply(sink), limits.backend())));
                case Task.Tiled tiled -> {
                    long key = Checkpoint.key(head, tiled.frame(), tiled.job().tiles());
                    long earlier = Checkpoint.key(
                            head,
                            Provenance.placedByName(tiled.frame()),
                            tiled.job().tiles());
                    key = Checkpoint.hasKey(out, earlier) ? earlier : key;
                    if (!isResumable(out, key, limits.memory())) {
                        yield Optional.empty();
                    }
                    Cost.requireMemory(tiled.job(), to.shard(), allowed);
                    yield Optional.of(compute(tiled, planned, head, key, out, writer));
                }
            };
        }
    }

    /** A tight budget cuts smaller tiles, and tiles of two cuts do not go together. */
    private boolean isResumable(OutputFolder out, long key, long budget) {
        long earlier = Checkpoint.budget(out);
        if (earlier == 0 || earlier == budget || Checkpoint.hasKey(out, key)) {
            return true;
        }
        if (earlier < budget) {
            notices.note(
                    "The unfinished run's tiles were cut for " + Units.bytes(earlier) + ", so that stays the budget.");
            return false;
        }
        if (!to.force()) {
            throw new InputProblem(
                    "The unfinished run in %s has tiles too large for this budget.",
                    "Give --memory=%dm to resume it, or --force to start again.",
                    out.path(),
                    Math.ceilDiv(earlier, 1 << 20));
        }
        return true;
    }

    private Outcome compute(
            Task.Tiled task, Planned planned, Description head, long key, OutputFolder out, ResultWriter writer) {
        Job job = task.job();
        Resources resources = planned.resources();
        Shard shard = to.shard();
        Cost cost = Cost.of(job, shard, resources, planned.storage());
        if (cost.threads() < resources.threads()) {
            notices.note(Text.format(
                    "The memory budget of %s feeds %s of %d. A larger --memory would use them all.",
                    Units.bytes(resources.memory()), Text.count(cost.threads(), "thread"), resources.threads()));
        }
        try (var checkpoint = Checkpoint.open(out, head, key, resources.memory())) {
            TileFile store = checkpoint.tiles();
            cost.requireRoom(out.path(), planned.storage(), store.bytes());
            computeMissing(job, Shard.tiles(job, shard), store);
            // The file is closed before the commit deletes it, since NFS would keep an open one under another name.
            if (shard != null) {
                store.close();
                return writer.commit(
                        ResultFolder.SHARD,
                        ShardFolder.stage(out.stage(), head, task, checkpoint, Places.takeUsage(resources.backend())));
            }
            return writer.write(
                    Places.withUsage(Places.describe(head, checkpoint.places()), resources.backend()), sink -> {
                        try (store) {
                            return task.assembly()
                                    .assemble(
                                            task.frame(),
                                            store,
                                            sink,
                                            resources.withThreads(Budget.threads(
                                                    job.estimate().assembly(), resources)));
                        }
                    });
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
