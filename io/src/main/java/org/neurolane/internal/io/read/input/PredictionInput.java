package org.neurolane.internal.io.read.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.saved.Prediction;
import org.neurolane.internal.engine.saved.SavedModel;
import org.neurolane.internal.io.read.recording.ReadOptions;
import org.neurolane.internal.io.read.recording.Recording;
import org.neurolane.internal.io.store.run.Reading;

/** Reads trials for saved models as their training trials were read, except where flags say otherwise. */
public final class PredictionInput {
    private final Description trained;
    private final List<Path> files;
    private final List<String> warnings = new ArrayList<>();

    private PredictionInput(Description trained, List<Path> files) {
        this.trained = trained;
        this.files = files;
    }

    /**
     * Reads one subject's runs.
     *
     * @param preprocessed the files have had the training's filter and baseline already
     */
    public static Input read(
            SavedModel model, List<Path> files, ReadOptions given, boolean preprocessed, Storage storage) {
        if (!given.picks.isEmpty()) {
            throw new BadInputException("The models choose their own channels. Leave out --picks.");
        }
        var input = new PredictionInput(model.result().description().child("input"), files);
        Input read = input.labelled(input.signalOptions(model, given, preprocessed), storage);
        Reading reading = read.reading();
        return new Input(
                read.trials(),
                new Reading(
                        reading.files(),
                        reading.input(),
                        Stream.concat(reading.warnings().stream(), input.warnings.stream())
                                .toList()));
    }

    private ReadOptions signalOptions(SavedModel model, ReadOptions given, boolean preprocessed) {
        boolean continuous = inspect(model, given);
        return given.with(options -> {
            options.picks = model.channels().stream().map(Channel::name).toList();
            options.filter = same("filter", given.filter, preprocessed);
            options.baseline = same("baseline", given.baseline, preprocessed);
            options.epoch = given.epoch != null || !continuous ? given.epoch : range("epoch");
            options.resample = given.resample != null ? given.resample : number("resample");
            options.reject = given.reject.isEmpty() ? trained.texts("reject") : given.reject;
            if (continuous && given.triggerChannel == null && trained.has("trigger-channel")) {
                options.triggerChannel = trained.text("trigger-channel");
            }
            if (continuous && given.triggerMask == null && trained.has("trigger-mask")) {
                options.triggerMask = trained.integer("trigger-mask");
            }
            if (continuous && given.events.isEmpty()) {
                options.events = trained.texts("events");
            }
        });
    }

    /** Checks the first run's channels, and returns whether it is continuous. */
    private boolean inspect(SavedModel model, ReadOptions given) {
        try (Runs runs = Runs.open(files.subList(0, 1), given.with(options -> options.picks = List.of("all")))) {
            Recording run = runs.recordings().getFirst();
            Prediction.requireChannels(model, run.channels());
            List<String> bad = model.channels().stream()
                    .map(Channel::name)
                    .filter(run.bad()::contains)
                    .toList();
            if (!bad.isEmpty()) {
                warnings.add(
                        "The models use channels that are marked bad in " + run.file() + ": " + Text.list(bad) + ".");
            }
            return run.isContinuous();
        }
    }

    /** A step that shaped the training trials must shape these too. */
    private ReadOptions.@Nullable Range same(String name, ReadOptions.@Nullable Range given, boolean preprocessed) {
        ReadOptions.Range stored = preprocessed ? null : range(name);
        if (given != null && stored != null && !given.equals(stored)) {
            throw new BadInputException(Text.format(
                    "The models were trained with --%s %s %s, which is applied here too. Leave out --%1$s.",
                    name, Labels.of(stored.from()), Labels.of(stored.to())));
        }
        return given == null ? stored : given;
    }

    private ReadOptions.@Nullable Range range(String name) {
        double[] ends = trained.numbers(name);
        // JSON has no infinity, which is an open end.
        return ends.length != 2
                ? null
                : new ReadOptions.Range(
                        Double.isNaN(ends[0]) ? Double.NEGATIVE_INFINITY : ends[0],
                        Double.isNaN(ends[1]) ? Double.POSITIVE_INFINITY : ends[1]);
    }

    private @Nullable Double number(String name) {
        return trained.has(name) ? trained.number(name) : null;
    }

    /** Labels are sought where training found them. If they are not there, every trial is predicted without one. */
    private Input labelled(ReadOptions options, Storage storage) {
        if (options.label != null || options.labels != null || !options.classes.isEmpty()) {
            return Input.read(files, withTrainedLabel(options), Target.NONE, storage);
        }
        String why = "the training's labels came from a table or from file names";
        if (!trained.has("labels") && !trained.text("label").equals("file")) {
            try {
                return Input.read(
                        files,
                        withTrainedLabel(options).with(changed -> changed.classes = trained.texts("classes")),
                        Target.NONE,
                        storage);
            } catch (BadInputException noSuchLabels) {
                // Any other fault comes up again below.
                why = "the training's --label or --classes do not fit these data";
            }
        }
        Input input = Input.read(files, options, Target.NONE, storage);
        warnings.add("All trials were predicted and none scored, since " + why
                + ". For scores give --label, --labels or --classes.");
        return new Input(
                input.trials().withLabels(Collections.nCopies(input.trials().trialCount(), "")), input.reading());
    }

    private ReadOptions withTrainedLabel(ReadOptions options) {
        boolean applies =
                trained.has("label") && options.label == null && trained.has("labels") == (options.labels != null);
        return applies ? options.with(changed -> changed.label = trained.text("label")) : options;
    }
}
