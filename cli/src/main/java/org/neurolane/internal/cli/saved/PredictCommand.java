package org.neurolane.internal.cli.saved;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.neurolane.BadInputException;
import org.neurolane.Metric;
import org.neurolane.internal.cli.InputOptions;
import org.neurolane.internal.cli.decode.DecodingSummary;
import org.neurolane.internal.cli.run.EachOptions;
import org.neurolane.internal.cli.run.PlainRun;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.saved.Prediction;
import org.neurolane.internal.engine.saved.SavedModel;
import org.neurolane.internal.io.present.export.PredictionCsv;
import org.neurolane.internal.io.read.input.Input;
import org.neurolane.internal.io.read.input.PredictionInput;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.FolderArrays;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.io.store.run.Checksums;
import org.neurolane.internal.io.store.run.Reading;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code predict}: saved models on other trials. */
@Command(
        name = "predict",
        description = "Apply the models that train saved. Data are read as the training data were.",
        footer = {"  neurolane predict models tuesday-epo.fif --out tuesday"})
public final class PredictCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "MODELS", description = "The folder that train wrote.")
    Path models;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "INPUT",
            description = "Runs of one subject, or with --each subjects. They need no labels.")
    List<Path> inputs = new ArrayList<>();

    @Mixin
    PlainRun run;

    @Mixin
    EachOptions each;

    @Option(
            names = "--preprocessed",
            description = "The inputs have had the training's --filter and --baseline already.")
    boolean preprocessed;

    @Option(
            names = "--metric",
            split = ",",
            paramLabel = "NAME",
            description = "Where there are labels. Default: the training's.")
    List<Metric> metrics = new ArrayList<>();

    @Mixin
    InputOptions input;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        Path folder = ResultFolder.folderOf(models);
        Result trained = ResultFolder.read(folder);
        var model = new SavedModel(trained);
        if (Folders.isSame(folder, spec.findOption("--out").getValue())) {
            throw new BadInputException(
                    "--out " + folder + " holds the models. Give the predictions a folder of their own.");
        }
        return run.run(
                each,
                inputs,
                (files, resources) -> {
                    Input read = PredictionInput.read(model, files, input.options(), preprocessed, resources.storage());
                    var prediction = new Prediction(model, read.trials(), metrics, resources);
                    Reading reading = read.reading();
                    List<Path> sources = Stream.concat(reading.files().stream(), Stream.of(folder))
                            .toList();
                    List<String> warnings = Stream.concat(reading.warnings().stream(), seenInTraining(trained, files))
                            .toList();
                    return new PlainRun.Plan(new Reading(sources, reading.input(), warnings), sink -> {
                        Description description = prediction.run(sink);
                        Path table = sink.file(PredictionCsv.NAME);
                        PredictionCsv.write(new Result(description, FolderArrays.in(table.resolveSibling(""))), table);
                        return description;
                    });
                },
                PredictCommand::summarize);
    }

    /** A warning for each file that the models were trained on, under whatever name. */
    private static Stream<String> seenInTraining(Result trained, List<Path> files) {
        List<Description> seen = trained.description().children("inputs").stream()
                .map(file -> file.without("path"))
                .toList();
        return new Checksums(List.of())
                .describe(files).stream()
                        .filter(file -> seen.contains(file.without("path")))
                        .map(
                                file -> "The models were trained on "
                                        + Path.of(file.text("path")).getFileName()
                                        + ". Scores of trials that they have seen are too high: use decode, which cross-validates.");
    }

    private static void summarize(Result result, PrintWriter out) {
        out.println(Text.format(
                "Predicted %s at %s; %s lists them.",
                Text.count(result.arrays().shape("trials")[0], "trial"),
                Text.count(result.arrays().shape("times")[0], "time"),
                PredictionCsv.NAME));
        if (!result.description().list("metrics").isEmpty()) {
            DecodingSummary.print(result, out);
        }
    }
}
