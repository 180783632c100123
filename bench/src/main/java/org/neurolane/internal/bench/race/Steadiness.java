package org.neurolane.internal.bench.race;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.neurolane.Decoding;
import org.neurolane.Metric;
import org.neurolane.Models;
import org.neurolane.internal.bench.tables.Markdown;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.io.Recordings;

/**
 * Runs one generalization with permutations in many fresh JVMs, by the launcher and by the library in turn, since C2
 * compiles differently in each. Arguments: JVMs and times. Run it from the project's root.
 */
public final class Steadiness {
    private static final int TRIALS = 400;
    private static final int PERMUTATIONS = 100;
    private static final double MOST_OVER_MEDIAN = 1.5;

    private Steadiness() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length != 2) {
            System.err.println("Give JVMS TIMES. With 40 64, each JVM takes a few seconds.");
            System.exit(2);
        }
        int each = Math.ceilDiv(Integer.parseInt(args[0]), 2);
        var launcher = new double[each];
        var library = new double[each];
        Path folder = Files.createTempDirectory("neurolane-steadiness");
        try {
            Study study = Study.write(Workload.LDA, TRIALS, Integer.parseInt(args[1]), folder);
            for (int run = 0; run < each; run++) {
                OwnRun own = OwnRun.of(Path.of("./neurolane"), study, PERMUTATIONS, 0);
                launcher[run] = own.seconds().mean();
                Folders.delete(own.result());
                library[run] = byLibrary(study);
            }
        } finally {
            Folders.delete(folder);
        }
        Markdown.table("Whole processes, over their median", "Started by", "Median (s)", "Slowest", "Each");
        double slowest = Math.max(print("The launcher", launcher), print("The library", library));
        System.exit(slowest > MOST_OVER_MEDIAN ? 1 : 0);
    }

    private static double byLibrary(Study study) throws IOException, InterruptedException {
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName(),
                study.file().toString());
        long start = System.nanoTime();
        Processes.output(command, study.folder());
        return (System.nanoTime() - start) / 1e9;
    }

    /** Returns the slowest run over the median. */
    private static double print(String starter, double[] seconds) {
        double[] sorted = Arrays.stream(seconds).sorted().toArray();
        double median = sorted[sorted.length / 2];
        double slowest = sorted[sorted.length - 1] / median;
        List<String> ratios = Arrays.stream(seconds)
                .mapToObj(run -> Text.format("%.2f", run / median))
                .toList();
        Markdown.row(starter, Text.format("%.1f", median), Text.format("%.2f", slowest), String.join(" ", ratios));
        return slowest;
    }

    /** What a user of the library would write. */
    public static final class Program {
        private Program() {}

        public static void main(String[] args) {
            var result = Decoding.of(Models.lda())
                    .metrics(Metric.AUC)
                    .generalize()
                    .permutations(PERMUTATIONS)
                    .run(Recordings.readEpochs(Path.of(args[0])));
            System.out.println(result.score(Metric.AUC).matrix()[0][0]);
        }
    }
}
