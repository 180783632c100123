package org.neurolane.internal.io.store.run;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.run.Footprint;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.tiles.Assembly;
import org.neurolane.internal.engine.tiles.TileStore;
import org.neurolane.internal.io.store.file.Folders;

/** All shards of one analysis, in order. */
public final class ShardSet {
    private final List<ShardFolder> shards;

    /** Refuses, naming each of them, if shards are missing, doubled or from another analysis. */
    public ShardSet(List<ShardFolder> given) {
        List<ShardFolder> sorted = given.stream()
                .sorted(Comparator.comparingInt(
                                (ShardFolder folder) -> folder.shard().index())
                        .thenComparing(ShardFolder::path))
                .toList();
        var byKind =
                sorted.stream().collect(Collectors.groupingBy(ShardSet::kind, LinkedHashMap::new, Collectors.toList()));
        shards = Collections.max(byKind.values(), Comparator.comparingInt(List::size));
        ShardFolder model = shards.getFirst();
        List<String> faults = new ArrayList<>();
        byKind.values().stream()
                .filter(others -> !others.contains(model))
                .flatMap(List::stream)
                .forEach(folder -> faults.add(whyForeign(folder, model)));
        faults.addAll(missingAndDoubled(model.shard().count()));
        if (!faults.isEmpty()) {
            throw new InputProblem(
                    "These shards cannot be merged. %s Give each shard of one analysis once.",
                    "", String.join(" ", faults));
        }
    }

    private static List<Object> kind(ShardFolder folder) {
        return List.of(
                analysis(folder),
                folder.shard().count(),
                folder.tiles(),
                folder.frame().description().text("tiling"));
    }

    /** Not the fingerprint, so that shards of two releases go together. */
    private static List<Object> analysis(ShardFolder folder) {
        Contents frame = folder.frame();
        long rest = new Fingerprint()
                .add(frame.description().without("settings", "warnings", "tiling"))
                .add(frame.arrays())
                .value();
        return List.of(Provenance.identity(folder.marker()), rest);
    }

    private static String whyForeign(ShardFolder folder, ShardFolder model) {
        if (!analysis(folder).equals(analysis(model))) {
            // A damaged frame would pass for another analysis's.
            List.of(folder, model).forEach(shard -> shard.openTiles(0).close());
            String how = Provenance.differences(
                    folder.marker().without("shard", "backend"), model.marker().without("shard", "backend"));
            return Text.format("%s is from another analysis than %s: %s.", folder.path(), model.path(), how);
        }
        if (folder.shard().count() != model.shard().count()) {
            return Text.format(
                    "%s is shard %s, and %s is one of %d.",
                    folder.path(), folder.shard(), model.path(), model.shard().count());
        }
        return folder.path() + " was cut into other tiles than " + model.path()
                + ": give all shards the same --memory.";
    }

    private List<String> missingAndDoubled(int count) {
        Map<Integer, List<Path>> paths = new TreeMap<>();
        shards.forEach(folder -> paths.computeIfAbsent(folder.shard().index(), _ -> new ArrayList<>())
                .add(folder.path()));
        List<String> faults = new ArrayList<>();
        List<String> missing = IntStream.rangeClosed(1, count)
                .filter(index -> !paths.containsKey(index))
                .mapToObj(index -> index + "/" + count)
                .toList();
        if (!missing.isEmpty()) {
            faults.add((missing.size() == 1 ? "Shard " : "Shards ") + Text.list(missing)
                    + (missing.size() == 1 ? " is" : " are") + " missing.");
        }
        paths.forEach((index, copies) -> {
            if (copies.size() > 1) {
                faults.add("Shard " + index + "/" + count + " is doubled: " + Text.list(copies) + ".");
            }
        });
        return faults;
    }

    /** The first shard's marker, which speaks for all. */
    public Description marker() {
        return shards.getFirst().marker();
    }

    /** Writes the result that a single run would have written. */
    public Outcome merge(Destination to, Assembly assembly, Resources resources, Notices notices) {
        for (ShardFolder shard : shards) {
            if (Folders.isSame(shard.path(), to.folder())) {
                throw new InputProblem("--out=%s is one of the shards.", "Choose another --out.", to.folder());
            }
        }
        Description head = Places.describe(
                marker().without(
                                "shard",
                                "places",
                                "tiles",
                                "own-tiles",
                                "result-bytes",
                                "assembly-bytes",
                                "frame",
                                "files")
                        .put("command", to.command()),
                places());
        try (var out = OutputFolder.open(to.folder())) {
            var writer = new ResultWriter(out, to, notices);
            return writer.admit(head).orElseGet(() -> assemble(writer, head, assembly, resources, out));
        }
    }

    private List<Description> places() {
        Map<Description, List<Integer>> ran = new LinkedHashMap<>();
        for (ShardFolder folder : shards) {
            for (Description place : folder.marker().children("places")) {
                ran.computeIfAbsent(place, _ -> new ArrayList<>())
                        .add(folder.shard().index());
            }
        }
        return Each.map(ran.entrySet(), entry -> entry.getKey().without().put("shards", entry.getValue()));
    }

    private Outcome assemble(
            ResultWriter writer, Description head, Assembly assembly, Resources limits, OutputFolder out) {
        Budget.requireRoom(out.path(), marker().integer("result-bytes"), "The result", "or put --out on another disk");
        Footprint footprint = shards.getFirst().assembly();
        Budget.requireThread(footprint, limits.memory());
        Resources fitting = limits.withThreads(Budget.threads(footprint, limits));
        Collection<TileFile> files = new ConcurrentLinkedQueue<>();
        try (var storage = new SpillingStorage(limits.memory(), out.scratch())) {
            limits.progress().begin("Checking shards", shards.size());
            Parallel.forEach(limits.threads(), shards.size(), index -> {
                files.add(shards.get(index).openTiles(Budget.forTiles(limits.memory()) / shards.size()));
                limits.progress().advance(1);
            });
            TileStore tiles = join(files);
            Contents frame = shards.getFirst().frame();
            return writer.write(head, sink -> assembly.assemble(frame, tiles, sink, fitting.withStorage(storage)));
        } finally {
            files.forEach(TileFile::close);
        }
    }

    private TileStore join(Collection<TileFile> files) {
        Map<Integer, TileFile> owners = new HashMap<>();
        files.forEach(file -> file.tiles().forEach(tile -> owners.put(tile, file)));
        if (owners.size() != shards.getFirst().tiles()) {
            throw new InputProblem(
                    "The shards hold %,d of the analysis's %,d tiles.",
                    "Run them again, all with one version of Neurolane.",
                    owners.size(),
                    shards.getFirst().tiles());
        }
        return new TileStore() {
            @Override
            public void put(int tile, float[] values) {
                throw new UnsupportedOperationException("Shards are only read.");
            }

            @Override
            public void read(int tile, int offset, float[] into, int at, int length) {
                requireNonNull(owners.get(tile)).read(tile, offset, into, at, length);
            }

            @Override
            public int length(int tile) {
                return requireNonNull(owners.get(tile)).length(tile);
            }
        };
    }
}
