package org.neurolane.internal.cli.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.io.store.run.Destination;
import org.neurolane.internal.io.store.run.Outcome;
import org.neurolane.internal.io.store.run.ShardFolder;
import org.neurolane.internal.io.store.run.ShardSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Joins shards. */
@Command(
        description = "Join the shards of an analysis into its result.",
        footer = {
            "  neurolane decode sub-01-epo.fif --permutations 1000 --shard 1/2 --out part1",
            "  neurolane decode sub-01-epo.fif --permutations 1000 --shard 2/2 --out part2",
            "  neurolane merge part1 part2 --out sub-01"
        })
public final class MergeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "SHARD",
            description = "The --out folders of runs with --shard, in any order. Those of runs with --each are merged"
                    + " subject by subject. The inputs of the analysis are not needed.")
    List<Path> folders;

    @Mixin
    OutputOptions output;

    @Mixin
    ResourceOptions limits;

    @Override
    public Integer call() {
        var terminal = new Terminal(spec);
        Destination to = output.destination(Arguments.of(spec), null);
        Resources resources = limits.resources(terminal);
        List<Path> paths = folders.stream().map(ResultFolder::folderOf).toList();
        Map<String, List<Path>> subjects = subjects(paths);
        if (subjects.isEmpty()) {
            merge(paths, to, resources, terminal);
            return 0;
        }
        Study.requireParent(to.folder());
        var study = new Study(terminal);
        subjects.forEach(
                (name, shards) -> study.attempt(name, () -> merge(shards, to.forSubject(name), resources, terminal)));
        return study.finish("merged");
    }

    /** The subjects inside the folders of runs with {@code --each}. Empty if the folders are shards themselves. */
    private static Map<String, List<Path>> subjects(List<Path> paths) {
        Map<String, List<Path>> subjects = new TreeMap<>();
        if (paths.stream().noneMatch(MergeCommand::isStarted)) {
            for (Path path : paths) {
                List<String> names = Folders.names(path).stream()
                        .filter(name -> isStarted(path.resolve(name)))
                        .toList();
                if (names.isEmpty()) {
                    throw new BadInputException(whyNoShard(path));
                }
                names.forEach(name ->
                        subjects.computeIfAbsent(name, _ -> new ArrayList<>()).add(path.resolve(name)));
            }
        }
        return subjects;
    }

    private static boolean isStarted(Path folder) {
        return ResultFolder.isShard(folder) || Files.isDirectory(folder.resolve(ResultFolder.WORK));
    }

    private void merge(List<Path> paths, Destination to, Resources resources, Terminal terminal) {
        List<String> faults = paths.stream()
                .filter(path -> !ResultFolder.isShard(path))
                .map(MergeCommand::whyNoShard)
                .toList();
        if (!faults.isEmpty()) {
            throw new BadInputException(String.join(" ", faults));
        }
        var shards = new ShardSet(paths.stream().map(ShardFolder::read).toList());
        Description marker = shards.marker();
        if (to.subject() != null && !marker.has("subject")) {
            throw new BadInputException(paths.getFirst()
                    + " is a shard of a run without --each. Name such shards themselves, not the folder around them.");
        }
        // The result records the single run that gives it, since the shards will not be kept.
        Arguments single = new Arguments(marker.texts("command"))
                .withoutOption("--shard")
                .withoutOption("--out")
                .with("--out", studyFolder(marker, to).toString());
        var destination = new Destination(to.folder(), to.force(), to.report(), single.words(), to.subject(), null);
        Outcome outcome = shards.merge(destination, TiledAnalysis.of(marker).assembly(), resources, terminal);
        Runner.conclude(terminal, destination, outcome, TiledAnalysis::summarize);
    }

    /** The --out of the single run: with --each, the folder around the subject's. */
    private static Path studyFolder(Description marker, Destination to) {
        Path parent = to.folder().getParent();
        return marker.has("subject") && parent != null && to.folder().endsWith(marker.text("subject"))
                ? parent
                : to.folder();
    }

    private static String whyNoShard(Path path) {
        if (!Files.exists(path)) {
            return "The shard " + path + " is missing. Run it first.";
        }
        if (ResultFolder.isResult(path)) {
            return path + " is a whole result, not a shard. Leave it out.";
        }
        return isStarted(path)
                ? "The shard " + path + " is unfinished. Wait for it, or give its command again to resume it."
                : path + " is not a shard. Give the --out folders of runs with --shard.";
    }
}
