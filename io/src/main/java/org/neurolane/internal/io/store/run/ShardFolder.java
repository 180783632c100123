package org.neurolane.internal.io.store.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.run.Footprint;
import org.neurolane.internal.engine.run.Machine;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.FolderSink;
import org.neurolane.internal.io.store.result.ResultFolder;

/** A finished shard: the job's frame and some of its tiles, which is all that a merge needs. */
public record ShardFolder(Path path, Shard shard, Description marker, Contents frame) {
    /** Stages the frame and the checkpoint's tiles, and returns the marker. */
    static Description stage(Path stage, Description head, Task.Tiled task, Checkpoint checkpoint, Description usage) {
        ArraySource arrays = task.frame().arrays();
        var sink = new FolderSink(stage);
        arrays.names().forEach(name -> sink.copy(arrays, name));
        // The checkpoint must stay until the shard is whole, so its file is linked and not moved.
        Folders.linkOrCopy(checkpoint.file(), stage.resolve(TileFile.NAME));
        Footprint assembly = task.job().estimate().assembly();
        String processor = Machine.processor();
        List<Description> places = Each.map(
                checkpoint.places(),
                place -> place.without().putAll(usage.without("counts")).put("processor", processor));
        return head.without()
                .put("backend", head.child("backend").without().putAll(usage))
                .put("places", places)
                .put("tiles", task.job().tiles())
                .put("own-tiles", checkpoint.tiles().tiles().size())
                .put("result-bytes", task.job().estimate().resultBytes())
                .put("assembly-bytes", List.of(assembly.shared(), assembly.perThread()))
                .put("frame", task.frame().description());
    }

    public static ShardFolder read(Path path) {
        Contents stored = ResultFolder.read(path, ResultFolder.SHARD);
        Description marker = stored.description();
        Shard shard = Shard.of(marker);
        if (shard == null || marker.children("places").isEmpty() || marker.integer("tiles") < 0) {
            throw damaged(path, "its " + ResultFolder.SHARD + " is incomplete");
        }
        return new ShardFolder(path, shard, marker, new Contents(marker.child("frame"), stored.arrays()));
    }

    /** The memory that merging takes. Shards of Neurolane 1.0 do not say. */
    Footprint assembly() {
        double[] bytes = marker.numbers("assembly-bytes");
        return bytes.length == 2 ? new Footprint((long) bytes[0], (long) bytes[1]) : new Footprint(0, 0);
    }

    int tiles() {
        return (int) marker.integer("tiles");
    }

    /** Opens the tiles, having checked them, and the frame with them. */
    TileFile openTiles(long cacheBytes) {
        Path file = path.resolve(TileFile.NAME);
        if (!Files.isRegularFile(file)) {
            throw damaged(path, "it has no " + TileFile.NAME);
        }
        TileFile tiles = TileFile.read(file, Checkpoint.key(marker, frame, tiles()), cacheBytes);
        if (tiles.tiles().size() != marker.integer("own-tiles")) {
            tiles.close();
            throw damaged(
                    path,
                    "only " + tiles.tiles().size() + " of its " + marker.integer("own-tiles") + " tiles are sound");
        }
        return tiles;
    }

    private static BadInputException damaged(Path path, String how) {
        return new InputProblem("The shard %s is damaged: %s.", "Copy it or run it again.", path, how);
    }
}
