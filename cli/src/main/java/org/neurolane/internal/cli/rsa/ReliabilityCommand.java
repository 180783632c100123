package org.neurolane.internal.cli.rsa;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.neurolane.internal.cli.InputOptions;
import org.neurolane.internal.cli.decode.DecodingSummary;
import org.neurolane.internal.cli.run.EachOptions;
import org.neurolane.internal.cli.run.PlainRun;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.reliability.ReliabilityAnalysis;
import org.neurolane.internal.engine.reliability.ReliabilitySettings;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.io.read.input.Input;
import org.neurolane.internal.io.read.input.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code reliability}: how well the classes' mean responses repeat. */
@Command(
        name = "reliability",
        description = "Measure split-half reliability over channels, time and the number of trials.",
        footer = {
            "  neurolane reliability sub-01-epo.fif --label stimulus --out reliability",
            "  neurolane reliability sub-01-epo.fif --size-time 0.17 --sizes 4,8,16,32 --out reliability"
        })
public final class ReliabilityCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Runs of one subject, or with --each subjects.")
    List<Path> inputs = new ArrayList<>();

    @Option(names = "--splits", paramLabel = "N", description = "Halve the trials N times and average. Default: 10.")
    int splits = ReliabilitySettings.DEFAULT.splits();

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "N",
            description = "Even numbers of trials per class to try. Default: up to 16, evenly spread.")
    List<Integer> sizes = new ArrayList<>();

    @Option(names = "--draws", paramLabel = "N", description = "Random samples of each size; 0 for none. Default: 10.")
    int draws = ReliabilitySettings.DEFAULT.draws();

    @Option(
            names = "--size-time",
            paramLabel = "S",
            description = "The time at which the sizes are tried. Default: the most reliable one.")
    double sizeTime = Double.NaN;

    @Option(
            names = "--window",
            paramLabel = "S",
            description = "Average over windows of this many seconds. Default: one sample.")
    double window;

    @Option(names = "--step", paramLabel = "S", description = "From one window to the next. Default: the width.")
    double step;

    @Option(names = "--seed", paramLabel = "N", description = "For the splits. Default: 0, so that a run repeats.")
    long seed;

    @Mixin
    InputOptions input;

    @Mixin
    EachOptions each;

    @Mixin
    PlainRun run;

    @Override
    public Integer call() {
        var settings = new ReliabilitySettings(splits, draws, sizes, sizeTime, window, step, seed);
        return run.run(
                each,
                inputs,
                (files, resources) -> {
                    Input read = input.read(files, Target.CLASSES, resources.storage());
                    return new PlainRun.Plan(
                            read.reading(), new ReliabilityAnalysis(read.trials(), settings, resources)::run);
                },
                ReliabilityCommand::summarize);
    }

    private static void summarize(Result result, PrintWriter out) {
        Description description = result.description();
        DecodingSummary.line(
                out,
                "Analysis",
                Text.format(
                        "%s, %s of each, %s, %s",
                        Text.count(description.list("classes").size(), "class"),
                        Text.count(description.integer("trials_per_split"), "trial"),
                        Text.count(description.list("channels").size(), "channel"),
                        Text.count(description.child("settings").integer("splits"), "split")));
        double[] times = result.arrays().doubles("times");
        double[] map = result.arrays().doubles("score_reliability");
        int peak = RsaSummary.peak(map);
        DecodingSummary.line(
                out,
                "Peak",
                peak < 0
                        ? "undefined"
                        : Text.format(
                                "%.3f at %.3f s in %s",
                                map[peak],
                                times[peak % times.length],
                                Sensors.of(description).get(peak / times.length).name()));
    }
}
