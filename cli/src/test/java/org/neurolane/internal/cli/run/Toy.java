package org.neurolane.internal.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.neurolane.BadInputException;
import org.neurolane.internal.cli.Cli;
import org.neurolane.internal.cli.slurm.SubmitCommand;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.engine.run.TileStore;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.io.store.run.Reading;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A tiled analysis of a few bytes, whose tiles are counted and can be made to fail. */
@Command
public final class Toy implements Callable<Integer> {
    public static final int TILES = 12;
    public static final AtomicInteger COMPUTED = new AtomicInteger();

    private static final int LENGTH = 100;

    static {
        TiledAnalysis.register("toy", () -> new TiledAnalysis(Toy::assemble, (_, out) -> out.println("toy summary")));
    }

    @Parameters(arity = "1..*")
    List<Path> inputs;

    @Option(names = "--seed")
    int seed;

    @Option(names = "--fail-after")
    int failAfter = Integer.MAX_VALUE;

    @Option(names = "--working-bytes")
    long workingBytes = 1000;

    @Option(names = "--result-bytes")
    long resultBytes = 1000;

    @Mixin
    TiledRun run;

    /** The same work as a plain analysis. */
    @Command
    static final class Plain implements Callable<Integer> {
        @Parameters(arity = "1..*")
        List<Path> inputs;

        @Option(names = "--seed")
        int seed;

        @Mixin
        PlainRun run;

        @Override
        public Integer call() {
            return run.run(
                    inputs,
                    (files, _) -> new PlainRun.Plan(Reading.of(files), sink -> {
                        COMPUTED.incrementAndGet();
                        sink.put("seed_" + seed, new int[] {seed}, 1);
                        return new Description().put("analysis", "plain");
                    }),
                    (_, out) -> out.println("plain summary"));
        }
    }

    public static final Map<String, Class<?>> COMMANDS =
            Map.of("toy", Toy.class, "plain", Plain.class, "merge", MergeCommand.class, "submit", SubmitCommand.class);

    /** Runs a command line, counting its tiles from zero. */
    public static Cli cli(Object... arguments) {
        COMPUTED.set(0);
        return Cli.runWith(COMMANDS, arguments);
    }

    /** The bytes of all arrays in a folder, by name. */
    public static Map<String, String> arrays(Path folder) throws IOException {
        Map<String, String> arrays = new TreeMap<>();
        for (String name : ResultFolder.read(folder).arrays().names()) {
            arrays.put(name, HexFormat.of().formatHex(Files.readAllBytes(folder.resolve(name + ".npy"))));
        }
        assertThat(arrays).isNotEmpty();
        return arrays;
    }

    @Override
    public Integer call() {
        return run.run(inputs, (files, resources) -> {
            var input = new Description().put("file", files.getFirst());
            return new TiledRun.Plan(
                    new Reading(files, input, List.of("Toys break.")), job(read(files.getFirst()), resources));
        });
    }

    private static String read(Path file) {
        try {
            String text = Files.readString(file);
            if (text.isEmpty()) {
                throw new BadInputException(file + " is empty.");
            }
            return text;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Job job(String data, Resources resources) {
        return new Job() {
            @Override
            public Result frame() {
                var arrays = new MemoryArrays();
                arrays.put("folds", new int[] {seed, 1, 2, 3}, 2, 2);
                arrays.put("labels", List.of("früh", "spät"));
                return new Result(
                        new Description()
                                .put("analysis", "toy")
                                .put("tiling", resources.memory() < 10 << 20 ? "fine" : "coarse")
                                .put("settings", new Description().put("seed", seed)),
                        arrays);
            }

            @Override
            public int tiles() {
                return TILES;
            }

            @Override
            public int[] shard(int index, int count) {
                return IntStream.range(0, TILES)
                        .filter(tile -> tile % count == index)
                        .toArray();
            }

            @Override
            public void compute(int[] tiles, TileStore store) {
                Parallel.forEach(resources.threads(), tiles.length, index -> {
                    if (COMPUTED.incrementAndGet() > failAfter) {
                        throw new UncheckedIOException(new IOException("No space left on device"));
                    }
                    SplittableRandom random = Seeds.stream(seed, data, tiles[index]);
                    float[] values = new float[LENGTH];
                    for (int i = 0; i < LENGTH; i++) {
                        values[i] = random.nextFloat();
                    }
                    store.put(tiles[index], values);
                });
            }

            @Override
            public Estimate estimate() {
                return new Estimate(1200, 1e6, workingBytes, 0, 4L * TILES * LENGTH, resultBytes);
            }
        };
    }

    private static Description assemble(Result frame, TileStore tiles, ArraySink out, Resources resources) {
        float[] all = new float[TILES * LENGTH];
        Parallel.forEach(resources.threads(), TILES, tile -> tiles.read(tile, 0, all, tile * LENGTH, LENGTH));
        out.put("score", all, TILES, LENGTH);
        out.put("folds", frame.arrays().ints("folds"), 2, 2);
        out.put("labels", frame.arrays().strings("labels"));
        return frame.description().without("tiling").put("warnings", List.of("Toys break.", "So do tiles."));
    }
}
