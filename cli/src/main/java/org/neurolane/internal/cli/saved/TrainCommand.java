package org.neurolane.internal.cli.saved;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.neurolane.Metric;
import org.neurolane.internal.cli.InputOptions;
import org.neurolane.internal.cli.decode.ModelOptions;
import org.neurolane.internal.cli.decode.PreparationOptions;
import org.neurolane.internal.cli.run.EachOptions;
import org.neurolane.internal.cli.run.PlainRun;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import org.neurolane.internal.engine.decoding.Testing;
import org.neurolane.internal.engine.design.Validation;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.saved.SavedModel;
import org.neurolane.internal.engine.saved.Trainer;
import org.neurolane.internal.io.read.input.Input;
import org.neurolane.internal.io.read.input.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code train}: models on all trials, saved with their preprocessing. */
@Command(
        name = "train",
        description = "Fit a model at every time to all trials, and save them for predict.",
        footer = {
            "  neurolane train monday-epo.fif --model svm --cost 0.01,1,100 --out models",
            "  neurolane train raw.edf --epoch 0.5 3.5 --classes T1,T2 --band-power 8-30 --window all --out models"
        })
public final class TrainCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Runs of one subject, or with --each subjects.")
    List<Path> inputs = new ArrayList<>();

    @Mixin
    PlainRun run;

    @Mixin
    EachOptions each;

    @Mixin
    InputOptions input;

    @Mixin
    ModelOptions model;

    @Mixin
    PreparationOptions preparation;

    @Option(
            names = "--metric",
            split = ",",
            paramLabel = "NAME",
            description = "What predict scores; a search judges by the first. Default: as in decode.")
    List<Metric> metrics = new ArrayList<>();

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "For balancing, supertrials, searches and forests. Default: 0.")
    long seed;

    @Override
    public Integer call() {
        DecodingSettings settings = preparation
                .apply(model.settings())
                .with(Validation.DEFAULT.withSeed(seed))
                .with(new Testing(metrics, false));
        Target target = settings.model().kind().isRegression() ? Target.NUMBERS : Target.CLASSES;
        return run.run(
                each,
                inputs,
                (files, resources) -> {
                    Input read = input.read(files, target, resources.storage());
                    return new PlainRun.Plan(read.reading(), new Trainer(settings, read.trials(), resources)::train);
                },
                TrainCommand::summarize);
    }

    private static void summarize(Result result, PrintWriter out) {
        var saved = new SavedModel(result);
        double[] times = saved.times();
        out.println(Text.format(
                "Trained %s at %s, from %.3f to %.3f s, on %s, to predict %s.",
                result.description().child("settings").text("model"),
                Text.count(times.length, "time"),
                times[0],
                times[times.length - 1],
                Text.count(saved.channels().size(), "channel"),
                saved.classes().isEmpty() ? "a number" : "one of " + Text.list(saved.classes())));
    }
}
