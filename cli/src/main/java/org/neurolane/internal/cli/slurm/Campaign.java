package org.neurolane.internal.cli.slurm;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.cli.run.Arguments;
import org.neurolane.internal.cli.run.TiledRun;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.io.store.result.Program;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.io.store.run.Checksums;
import org.neurolane.internal.io.store.run.Shard;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** An analysis command, spread over subjects and shards: its steps, their folders and their command lines. */
final class Campaign {
    private final Function<List<String>, ParseResult> parser;
    private final ParseResult parsed;
    private final Arguments typed;
    private final Map<String, List<Path>> subjects;
    private final Map<List<String>, Boolean> sameCommand = new HashMap<>();
    private final Path out;
    private final int shards;

    /** {@code parser} parses a command line as {@code neurolane} does. */
    Campaign(List<String> command, int shards, Function<List<String>, ParseResult> parser) {
        this.parser = parser;
        this.shards = new Shard(1, shards).count();
        typed = new Arguments(command);
        parsed = parser.apply(command);
        TiledRun run = tiledRun(parsed.commandSpec())
                .orElseThrow(() -> new BadInputException("submit runs decode, bands and rsa, not " + command.getFirst()
                        + ". Give that one to sbatch directly."));
        if (parsed.hasMatchedOption("--shard") || parsed.hasMatchedOption("--dry-run")) {
            throw new BadInputException(
                    "submit takes no command with --shard or --dry-run. Give --shards N or --print before the command.");
        }
        List<Path> inputs = Arguments.inputs(parsed);
        for (Path input : inputs) {
            if (!Files.exists(input)) {
                throw new BadInputException(input + " does not exist. Check the path.");
            }
        }
        Map<String, List<Path>> each = run.subjects(inputs);
        subjects = each.isEmpty() ? Map.of("", inputs) : each;
        out = parsed.matchedOptionValue("--out", Path.of("")).toAbsolutePath().normalize();
    }

    private static Optional<TiledRun> tiledRun(CommandSpec spec) {
        if (spec.userObject() instanceof TiledRun run) {
            return Optional.of(run);
        }
        return spec.mixins().values().stream()
                .flatMap(mixin -> tiledRun(mixin).stream())
                .findFirst();
    }

    /** Hidden, so that {@code DIR/*} names only results. */
    Path home() {
        return out.resolve(".slurm");
    }

    Set<String> subjects() {
        return subjects.keySet();
    }

    int shards() {
        return shards;
    }

    <T> @Nullable T option(String name, Class<T> type) {
        var option = parsed.matchedOption(name);
        return option == null ? null : type.cast(option.getValue());
    }

    /** The same for two calls whose tasks can stand for each other. */
    Description identity() {
        return Arguments.settings(parsed)
                .put("analysis", parsed.commandSpec().name())
                .put("shards", shards);
    }

    /** Where a step writes. */
    Path folder(Step step) {
        return root(step).resolve(step.subject());
    }

    private Path root(Step step) {
        return step.isMerge() || shards == 1 ? out : home().resolve("shards").resolve(step.shard() + "-of-" + shards);
    }

    /** Whether a step's folder holds what the step would write. Refuses if it holds something else to be kept. */
    boolean isDone(Step step) {
        Path folder = folder(step);
        Path file = folder.resolve(step.isMerge() || shards == 1 ? ResultFolder.RESULT : ResultFolder.SHARD);
        if (!Files.exists(file)) {
            return false;
        }
        Description marker = ResultFolder.describe(file);
        boolean current = marker.text("program").equals(Program.VERSION)
                && sameCommand.computeIfAbsent(marker.texts("command"), this::isSameCommand)
                && Checksums.stillHold(marker.children("inputs"), requireNonNull(subjects.get(step.subject())), file);
        if (!current && !parsed.hasMatchedOption("--force")) {
            throw new BadInputException(folder + " was computed with other flags or from other files. Add --force to"
                    + " the command to replace it, or choose another --out.");
        }
        return current;
    }

    private boolean isSameCommand(List<String> recorded) {
        if (recorded.isEmpty() || !recorded.getFirst().equals(typed.words().getFirst())) {
            return false;
        }
        ParseResult earlier = parser.apply(recorded);
        return Arguments.settings(earlier).equals(Arguments.settings(parsed))
                && (subjects.containsKey("")
                        ? absolute(earlier).equals(absolute(parsed))
                        : earlier.hasMatchedOption("--each"));
    }

    private static List<Path> absolute(ParseResult command) {
        return Arguments.inputs(command).stream()
                .map(input -> input.toAbsolutePath().normalize())
                .toList();
    }

    /** What the arguments of all computing steps start with. It may be long, so a script holds it once. */
    List<String> sharedArguments() {
        return typed.withoutOption("--out").withoutOption("--subject").words();
    }

    /** A computing step's own options. */
    List<String> options(Step step) {
        List<String> options = new ArrayList<>(List.of("--out=" + root(step)));
        if (!step.subject().isEmpty()) {
            options.add("--subject=" + step.subject());
        }
        if (shards > 1) {
            options.add("--shard=" + step.shard() + "/" + shards);
        }
        return options;
    }

    List<Path> shardFolders(String subject) {
        return IntStream.rangeClosed(1, shards)
                .mapToObj(shard -> folder(new Step(subject, shard)))
                .toList();
    }

    /** The flags of the command that a merge takes too. */
    List<String> mergeOptions() {
        List<String> options = new ArrayList<>();
        Stream.of("--force", "--no-report").filter(parsed::hasMatchedOption).forEach(options::add);
        if (parsed.hasMatchedOption("--memory")) {
            options.add("--memory=" + option("--memory", String.class));
        }
        return options;
    }
}
