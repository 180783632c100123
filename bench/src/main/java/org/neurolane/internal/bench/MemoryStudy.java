package org.neurolane.internal.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neurolane.internal.bench.tables.Markdown;
import org.neurolane.internal.cli.Main;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.io.store.array.Element;
import org.neurolane.internal.io.store.array.NpyWriter;
import org.neurolane.internal.io.store.array.NpzWriter;
import org.neurolane.internal.io.store.file.Folders;

/**
 * Runs each analysis at the smallest {@code --memory} that it accepts, at a usual size and at ten times it in each
 * dimension, and samples the live heap. Over 1, the estimate is too low. Half a budget is for data that may be smaller,
 * so an exact estimate gives between 0.5 and 1.
 */
public final class MemoryStudy {
    private static final int SMALLEST_MEGABYTES = 8;
    private static final Pattern ADVICE = Pattern.compile("--memory (\\d+)m or more");

    /** A command, and its usual trials, channels, times and classes; for {@code group}, its subjects and map. */
    private record Case(String command, int... shape) {}

    private static final List<Case> CASES = List.of(
            new Case("decode", 400, 64, 32, 2),
            new Case("decode --model svm", 400, 64, 16, 2),
            new Case("decode --model svm --permutations 100", 200, 32, 2, 2),
            new Case("decode --model svm --folds 2", 900, 16, 2, 9),
            new Case("decode --model svm --folds 2 --generalize", 900, 16, 2, 9),
            new Case("decode --model svm --kernel rbf", 150, 64, 2, 2),
            new Case("decode --model svm --cost 0.1,1", 200, 32, 4, 2),
            new Case("decode --folds loo", 100, 32, 16, 2),
            new Case("decode --generalize --permutations 20", 100, 32, 50, 2),
            new Case("decode --noise-normalisation", 400, 64, 16, 2),
            new Case("decode --pca 0.99", 400, 64, 4, 2),
            new Case("decode --model qda", 400, 64, 16, 2),
            new Case("decode --model forest", 400, 64, 2, 2),
            new Case("rsa", 800, 64, 16, 8),
            new Case("rsa --model svm", 800, 64, 4, 8),
            new Case("rsa --distance crossnobis --noise-normalisation", 800, 64, 16, 8),
            new Case("train --model svm", 400, 64, 16, 4),
            new Case("train --model svm --kernel rbf", 150, 64, 4, 2),
            new Case("train --model qda --noise-normalisation", 400, 64, 16, 2),
            new Case("train --model forest", 400, 64, 4, 2),
            new Case("predict --model svm", 400, 64, 16, 4),
            new Case("predict --model svm --kernel rbf", 150, 64, 4, 2),
            new Case("predict --model qda", 400, 64, 16, 2),
            new Case("group --chance 0 --draws 100", 20, 200, 200),
            new Case("group --chance 0 --draws 100 --test tfce", 20, 200, 200),
            new Case("group --chance 0 --test yuen", 20, 200, 200));

    private final Path folder;

    private MemoryStudy(Path folder) {
        this.folder = folder;
    }

    /** A regular expression chooses some of the commands. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("neurolane-bench");
        try {
            new MemoryStudy(folder).print(Pattern.compile(args.length > 0 ? args[0] : ""));
        } finally {
            Folders.delete(folder);
        }
    }

    private void print(Pattern commands) throws IOException {
        Markdown.table("Peak of the live heap", "Command", "Shape", "Budget, MB", "Peak, MB", "Peak over budget");
        for (Case each :
                Each.filter(CASES, each -> commands.matcher(each.command).find())) {
            for (int larger = -1; larger < each.shape.length; larger++) {
                int[] shape = each.shape.clone();
                if (larger >= 0) {
                    shape[larger] *= 10;
                }
                List<String> words = words(each.command, shape);
                int budget = smallestBudget(words);
                double peak = peakBytes(with(words, "--memory", budget + "m")) / 0x1p20;
                Markdown.row(
                        each.command,
                        Arrays.toString(shape),
                        budget,
                        Text.format("%.0f", peak),
                        Text.format("%.2f", peak / budget));
            }
        }
    }

    private List<String> words(String command, int[] shape) throws IOException {
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        String input = (words.getFirst().equals("group") ? maps(shape) : trials(shape)).toString();
        words.add(1, input);
        if (words.getFirst().equals("predict")) {
            String models = folder.resolve("models").toString();
            words.set(0, "train");
            succeed(with(words, "--no-report", "--force", "--out", models));
            words = List.of("predict", models, input);
        }
        return with(
                words,
                "--threads",
                "1",
                "--no-report",
                "--force",
                "--out",
                folder.resolve("out").toString());
    }

    private Path trials(int[] shape) {
        Path file = folder.resolve("trials.npz");
        new NpzWriter()
                .put("X", Element.FLOAT32, Arrays.copyOf(shape, 3), false, pieces -> {
                    var random = new SplittableRandom(0);
                    for (int trial = 0; trial < shape[0]; trial++) {
                        pieces.accept(Each.doubles(shape[1] * shape[2], _ -> random.nextGaussian()));
                    }
                })
                .put("y", Each.doubles(shape[0], trial -> trial % shape[3]), shape[0])
                .put("sfreq", new double[] {200})
                .write(file);
        return file;
    }

    private Path maps(int[] shape) throws IOException {
        var random = new SplittableRandom(0);
        Path file = folder.resolve("maps.npy");
        Files.deleteIfExists(file);
        try (var channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            var writer = new NpyWriter(channel, Element.FLOAT32, false, shape);
            for (int subject = 0; subject < shape[0]; subject++) {
                writer.append(Each.floats(shape[1] * shape[2], _ -> random.nextGaussian()));
            }
        }
        return file;
    }

    /** Follows the advice of a refusal. Where there is none, this run also loads the classes. */
    private static int smallestBudget(List<String> words) {
        Matcher advice = ADVICE.matcher(failure(with(words, "--memory", SMALLEST_MEGABYTES + "m")));
        return advice.find() ? Integer.parseInt(advice.group(1)) : SMALLEST_MEGABYTES;
    }

    /** Collects all garbage again and again, and leaves the run half the time. */
    private static long peakBytes(List<String> words) {
        long before = liveBytes();
        long peak = before;
        CompletableFuture<Void> run = CompletableFuture.runAsync(() -> succeed(words));
        while (!run.isDone()) {
            long start = System.nanoTime();
            peak = Math.max(peak, liveBytes());
            LockSupport.parkNanos(System.nanoTime() - start);
        }
        run.join();
        return peak - before;
    }

    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                // The old generation holds all that a full collection leaves, and no young one changes its figure.
                .filter(MemoryPoolMXBean::isUsageThresholdSupported)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }

    private static void succeed(List<String> words) {
        String failure = failure(words);
        if (!failure.isEmpty()) {
            throw new IllegalStateException(String.join(" ", words) + ": " + failure);
        }
    }

    /** The messages of a run that fails, and else nothing. */
    private static String failure(List<String> words) {
        var messages = new StringWriter();
        int status =
                Main.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(messages), words.toArray(String[]::new));
        return status == 0 ? "" : messages.toString();
    }

    private static List<String> with(List<String> words, String... more) {
        return Each.concat(words, List.of(more));
    }
}
