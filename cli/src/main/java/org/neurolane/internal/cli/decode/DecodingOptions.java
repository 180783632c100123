package org.neurolane.internal.cli.decode;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.Channel;
import org.neurolane.Metric;
import org.neurolane.internal.cli.InputOptions;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import org.neurolane.internal.engine.decoding.Testing;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.design.Validation;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.io.read.input.Input;
import org.neurolane.internal.io.read.input.Target;
import org.neurolane.internal.io.read.recording.ReadOptions;
import org.neurolane.internal.io.store.run.Reading;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All flags that decide a decoding's result, and the reading of its trials. */
public final class DecodingOptions {
    @Mixin
    InputOptions input;

    @Mixin
    ModelOptions model;

    @Mixin
    PreparationOptions preparation;

    @Mixin
    ValidationOptions validation;

    @Option(
            names = "--metric",
            split = ",",
            paramLabel = "NAME",
            description =
                    "auc, accuracy (the default two), balanced-accuracy, precision, recall, f1; for numbers fisher-z (default), r, r2, mse.")
    List<Metric> metrics = new ArrayList<>();

    @Option(names = "--generalize", description = "Test each training time at every time.")
    boolean generalize;

    @Option(names = "--searchlight", description = "Decode from each sensor and its neighbours.")
    boolean searchlight;

    @Option(
            names = "--radius",
            paramLabel = "M",
            description = "The searchlight's radius in metres. Default: the nearest sensors.")
    @Nullable
    Double radius;

    @Option(
            names = "--test",
            paramLabel = "FILE",
            description = "Train on the inputs and test on this file. Repeat it for several runs.")
    List<Path> test = new ArrayList<>();

    @Option(names = "--test-labels", paramLabel = "FILE", description = "As --labels, for the test file.")
    @Nullable
    Path testLabels;

    @Option(
            names = "--test-classes",
            split = ",",
            paramLabel = "CLASS",
            description = "Test on these classes, which stand for the --classes in their order.")
    List<String> testClasses = new ArrayList<>();

    @Option(names = "--both-ways", description = "Also swap the training and test sets, and average the two.")
    boolean bothWays;

    /** The trials of an analysis, and where they came from. */
    public record Data(TrainTestSets sets, Reading reading) {}

    /** Refuses flags that contradict each other, without reading anything. */
    public DecodingSettings settings() {
        if (radius != null && !(searchlight && radius > 0)) {
            throw new BadInputException("--radius is a positive number of metres, and needs --searchlight.");
        }
        Validation folds = validation.validation();
        DecodingSettings settings = preparation
                .apply(model.settings())
                .with(bothWays ? folds.withBothWays() : folds)
                .with(new Testing(metrics, generalize));
        settings.metrics();
        return searchlight
                ? settings.with(settings.extraction().withSearchlight(radius == null ? 0 : radius))
                : settings;
    }

    public Data read(List<Path> files, DecodingSettings settings, Storage storage) {
        Target target = settings.model().kind().isRegression() ? Target.NUMBERS : Target.CLASSES;
        if (test.isEmpty() ? testLabels != null : testLabels == null && input.options().labels != null) {
            throw new BadInputException(
                    "--test-labels gives the labels of the --test file, as --labels does for the inputs.");
        }
        Input training = input.read(files, target, storage);
        if (test.isEmpty() && testClasses.isEmpty()) {
            return new Data(TrainTestSets.of(training.trials()), training.reading());
        }
        Input tested = Input.read(test.isEmpty() ? files : test, testOptions(training.trials()), target, storage);
        List<String> classes = training.trials().classes();
        if (target == Target.CLASSES
                && testClasses.isEmpty()
                && !Set.copyOf(classes).equals(Set.copyOf(tested.trials().classes()))) {
            throw new BadInputException(
                    "--test: its classes (" + Text.list(tested.trials().classes()) + ") are not the training classes ("
                            + Text.list(classes) + "). Say which stands for which with --test-classes.");
        }
        return new Data(
                TrainTestSets.across(training.trials(), tested.trials(), !testClasses.isEmpty()),
                join(training.reading(), tested.reading()));
    }

    private ReadOptions testOptions(Trials training) {
        return input.options().with(changed -> {
            changed.picks = training.channels().stream().map(Channel::name).toList();
            changed.classes = testClasses.isEmpty() ? changed.classes : testClasses;
            changed.labels = test.isEmpty() ? changed.labels : testLabels;
        });
    }

    private static Reading join(Reading training, Reading test) {
        return new Reading(
                Stream.concat(training.files().stream(), test.files().stream())
                        .distinct()
                        .toList(),
                new Description().putAll(training.input()).put("test", test.input()),
                Stream.concat(training.warnings().stream(), test.warnings().stream())
                        .distinct()
                        .toList());
    }
}
