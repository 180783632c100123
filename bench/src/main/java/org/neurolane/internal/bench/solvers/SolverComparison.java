package org.neurolane.internal.bench.solvers;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.Epochs;
import org.neurolane.internal.bench.tables.Estimate;
import org.neurolane.internal.bench.tables.Markdown;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.io.EpochsReader;
import org.neurolane.io.Recordings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times each solver on a recording, and checks its answers by the duality gap. */
@Command(name = "solvers", description = "Compares the solvers of the linear SVM on one time of a recording.")
public final class SolverComparison implements Runnable {
    private static final int RUNS = 3;
    private static final double WARM_UP_SECONDS = 2;

    /** A peer's time grows in proportion to the labellings, so it fits only the first few. */
    private static final int SAMPLE = 6;

    @Parameters(paramLabel = "FILE", description = "Epochs. 'neurolane convert' cuts them from a continuous recording.")
    private Path file;

    @Option(names = "--label", paramLabel = "FIELD", description = "The field that holds the label.")
    private @Nullable String label;

    @Option(names = "--classes", split = ",", paramLabel = "NAME", description = "The two classes.")
    private List<String> classes = List.of();

    @Option(names = "--time", paramLabel = "SECONDS", description = "Default: the middle of the epoch.")
    private double time = Double.NaN;

    @Option(names = "--cost", paramLabel = "C", description = "Default: 1.")
    private double cost = 1;

    @Option(names = "--permutations", paramLabel = "N", description = "Default: 100.")
    private int permutations = 100;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Override
    public void run() {
        if (!(cost > 0 && Double.isFinite(cost)) || permutations < 0) {
            throw new BadInputException("Give a --cost above 0, and 0 or more --permutations.");
        }
        SvmProblem problem = problem(read());
        double[] bounds = IntStream.range(0, Math.min(SAMPLE, permutations + 1))
                .parallel()
                .mapToDouble(problem::lowerBound)
                .toArray();
        Markdown.table(
                Text.format(
                        "%d trials of %d channels, the true labels and %d shuffles, one core. Gaps are relative to the"
                                + " objective, for the first %d labellings. * Scaled up from those.",
                        problem.x().length, problem.x()[0].length, permutations, bounds.length),
                "Solver",
                "Milliseconds",
                "Over SIMD",
                "Duality gap, true labels",
                "Largest gap");
        Estimate simd = milliseconds(SvmSolver.SIMD, problem);
        for (SvmSolver solver : SvmSolver.values()) {
            print(solver, problem, bounds, simd);
        }
    }

    private Epochs read() {
        EpochsReader reader =
                label == null ? Recordings.reader() : Recordings.reader().label(label);
        Epochs epochs = (classes.isEmpty() ? reader : reader.classes(classes.toArray(String[]::new))).read(file);
        if (epochs.classes().size() != 2) {
            throw new BadInputException(file + " has " + epochs.classes().size()
                    + " classes. Choose two with --classes; 'neurolane info' lists them.");
        }
        return epochs;
    }

    private SvmProblem problem(Epochs epochs) {
        double[] times = epochs.times();
        double last = times[times.length - 1];
        if (time < times[0] || time > last) {
            throw new BadInputException(
                    Text.format("Give a --time in the epoch, from %.3f to %.3f s.", times[0], last));
        }
        double wanted = Double.isNaN(time) ? times[times.length / 2] : time;
        int sample =
                (int) Arrays.stream(times).filter(earlier -> earlier < wanted).count();
        var x = new double[epochs.trialCount()][];
        Arrays.setAll(
                x,
                trial -> Arrays.stream(epochs.trial(trial))
                        .mapToDouble(channel -> channel[sample])
                        .toArray());
        double[] y =
                epochs.labels().stream().mapToDouble(epochs.classes()::indexOf).toArray();
        return SvmProblem.of(x, y, permutations, cost);
    }

    private void print(SvmSolver solver, SvmProblem problem, double[] bounds, Estimate simd) {
        var sample = new SvmProblem(problem.x(), Arrays.copyOf(problem.labellings(), bounds.length), cost);
        List<Hyperplane> models = solver.fit(sample);
        double[] gaps = IntStream.range(0, bounds.length)
                .mapToDouble(labelling -> 1 - bounds[labelling] / sample.primal(labelling, models.get(labelling)))
                .toArray();
        boolean scaled = !solver.isBatched() && bounds.length <= permutations;
        Estimate taken = solver == SvmSolver.SIMD ? simd : milliseconds(solver, problem);
        Markdown.row(
                solver.title(),
                taken + (scaled ? " *" : ""),
                solver == SvmSolver.SIMD ? "" : taken.over(simd),
                Text.format("%.1e", gaps[0]),
                Text.format("%.1e", Arrays.stream(gaps).max().orElseThrow()));
    }

    private static Estimate milliseconds(SvmSolver solver, SvmProblem problem) {
        long start = System.nanoTime();
        while (System.nanoTime() - start < WARM_UP_SECONDS * 1e9) {
            seconds(solver, problem, solver.isBatched() ? problem.labellings().length : 1);
        }
        return Estimate.of(DoubleStream.generate(() -> 1e3 * wholeSeconds(solver, problem))
                .limit(RUNS)
                .toArray());
    }

    /** What the first labelling costs is counted once, since it includes the kernel matrix. */
    private static double wholeSeconds(SvmSolver solver, SvmProblem problem) {
        int all = problem.labellings().length;
        if (solver.isBatched() || all <= SAMPLE) {
            return seconds(solver, problem, all);
        }
        double first = seconds(solver, problem, 1);
        return first + Math.max(0, seconds(solver, problem, SAMPLE) - first) * (all - 1) / (SAMPLE - 1);
    }

    private static double seconds(SvmSolver solver, SvmProblem problem, int labellings) {
        var part = new SvmProblem(problem.x(), Arrays.copyOf(problem.labellings(), labellings), problem.cost());
        long start = System.nanoTime();
        solver.fit(part);
        return (System.nanoTime() - start) / 1e9;
    }
}
