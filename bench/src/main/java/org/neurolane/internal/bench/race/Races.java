package org.neurolane.internal.bench.race;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.bench.tables.Estimate;
import org.neurolane.internal.bench.tables.Markdown;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.io.store.file.Folders;
import picocli.CommandLine.Option;

/** Runs the workloads, prints their table and draws their chart. */
public final class Races {
    @Option(names = "--root", required = true)
    private Path root;

    @Option(names = "--python")
    private @Nullable String python;

    @Option(names = "--quick")
    boolean quick;

    @Option(names = "--tiny")
    boolean tiny;

    @Option(names = "--only", split = ",")
    private List<Workload> workloads = List.of(Workload.values());

    @Option(names = "--chart", required = true)
    private Path chart;

    private final RatioChart ratios = new RatioChart();

    public void run() throws IOException, InterruptedException {
        int trials = tiny ? 120 : 400;
        int times = tiny ? 4 : 200;
        Markdown.table(
                Text.format(
                        "Whole runs on %d trials and %d times, in five folds, on all cores. Neurolane's time is the whole"
                                + " process. A peer's is its computation alone, scaled up from a sample of times with one"
                                + " permutation each. Differences are between the scores in that sample.",
                        trials, times),
                "Analysis",
                "Permutations",
                "Neurolane (s)",
                "Peer",
                "Times sampled",
                "Peer (s, scaled up)",
                "Ratio",
                "Difference: mean, largest");
        for (Workload workload : workloads) {
            Path scratch = Files.createTempDirectory("neurolane-bench");
            try {
                race(Study.write(workload, trials, times, scratch));
            } finally {
                Folders.delete(scratch);
            }
        }
        ratios.write(chart);
        System.out.println("\nThe chart is in " + chart + ".");
    }

    private void race(Study study) throws IOException, InterruptedException {
        Path launcher = root.resolve("neurolane");
        double ownBudget = tiny ? 0 : quick ? 7 : 60;
        List<OwnRun> runs = new ArrayList<>(List.of(OwnRun.of(launcher, study, tiny ? 2 : 100, ownBudget)));
        if (study.workload().alsoWithoutPermutations()) {
            runs.add(OwnRun.of(launcher, study, 0, ownBudget / 2));
        }
        Map<Peer, List<Sample>> samples = new LinkedHashMap<>();
        for (Peer peer : peers(study.workload())) {
            samples.put(peer, peer.sample(runs.getFirst(), quick ? 1.5 : 20));
        }
        for (OwnRun run : runs) {
            samples.forEach((peer, taken) -> report(
                    run, peer, taken, peer.equals(samples.keySet().iterator().next())));
        }
    }

    private List<Peer> peers(Workload workload) {
        List<Peer> peers = new ArrayList<>(
                switch (workload) {
                    case LDA -> List.of(new JavaPeer("ND4J", new Nd4jLda()::prepare));
                    // MNE-Python's is LIBLINEAR's.
                    case LOGISTIC -> List.of();
                    default -> MarginPeers.of(workload);
                });
        if (python != null) {
            Path script = root.resolve("bench/peers/decoding.py");
            peers.add(new PythonPeer("MNE-Python", python, script, "mne"));
            peers.add(new PythonPeer("scikit-learn, tuned", python, script, "tuned"));
        }
        return peers;
    }

    private void report(OwnRun run, Peer peer, List<Sample> samples, boolean first) {
        Workload workload = run.study().workload();
        double[] perTime = samples.stream()
                .mapToDouble(sample -> sample.onceSeconds() + run.permutations() * sample.permutationSeconds())
                .toArray();
        Estimate seconds = Estimate.of(perTime).times(run.study().times() / (double) Peer.CORES);
        Estimate ratio = seconds.over(run.seconds());
        DoubleSummaryStatistics differences =
                samples.stream().flatMapToDouble(run::differences).summaryStatistics();
        Markdown.row(
                first ? workload.title() + ", " + workload.channels() + " channels" : "",
                first ? run.permutations() : "",
                first ? run.seconds() : "",
                peer.name(),
                samples.size(),
                seconds,
                ratio,
                Text.format("%.5f, %.5f", differences.getAverage(), differences.getMax()));
        ratios.add(workload.title(), run.permutations(), peer.name(), ratio);
    }
}
