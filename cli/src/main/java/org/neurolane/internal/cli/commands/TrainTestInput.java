package org.neurolane.internal.cli.commands;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.InputSettings.*;
import static org.neurolane.internal.engine.settings.ModelSettings.MODEL;
import static org.neurolane.internal.engine.settings.ValueType.*;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.settings.Section;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.settings.ValueType;
import org.neurolane.internal.io.read.input.Input;
import org.neurolane.internal.io.read.input.Target;
import org.neurolane.internal.io.store.run.Reading;

/** The trials of a decoding: the inputs, and for cross-classification those to test on. */
record TrainTestInput(TrainTestSets sets, Reading reading) {
    static final Section SECTION = new Section("cross-classification");

    static final Setting<List<Path>> TEST = SECTION.declare(
                    "test",
                    PATH.list(ValueType.Count.REPEATED),
                    "Train on the inputs and test on this file. Repeat it for several runs.")
            .changing(Setting.Effect.SUBJECT);
    static final Setting<Path> TEST_LABELS = SECTION.declare("test-labels", PATH, "As --labels, for the test file.")
            .needs(TEST.isOn())
            .changing(Setting.Effect.SUBJECT);
    static final Setting<List<String>> TEST_CLASSES = SECTION.declare(
                    "test-classes", TEXT.list(), "Test on these classes, which stand for the --classes in their order.")
            .shownAs("CLASS");

    static Target target(Settings settings) {
        return settings.get(MODEL).isRegression() ? Target.NUMBERS : Target.CLASSES;
    }

    static TrainTestInput read(List<Path> files, Settings settings, Storage storage) {
        Target target = target(settings);
        require(
                !settings.has(TEST) || !settings.has(LABELS) || settings.has(TEST_LABELS),
                "--labels holds the labels of the inputs, not those of --test.",
                "Give these with --test-labels.");
        Input training = Input.read(files, settings, target, storage);
        if (!settings.has(TEST) && !settings.has(TEST_CLASSES)) {
            return new TrainTestInput(TrainTestSets.of(training.trials()), training.reading());
        }
        Settings options = settings.with(PICKS, Each.map(training.trials().channels(), Channel::name))
                .with(CLASSES, settings.find(TEST_CLASSES).orElse(settings.all(CLASSES)));
        options = settings.has(TEST_LABELS) ? options.with(LABELS, settings.get(TEST_LABELS)) : options;
        Input tested = Input.read(settings.find(TEST).orElse(files), options, target, storage);
        List<String> classes = training.trials().classes();
        require(
                target != Target.CLASSES
                        || settings.has(TEST_CLASSES)
                        || Set.copyOf(classes).equals(Set.copyOf(tested.trials().classes())),
                "--test: its classes (%s) are not the training classes (%s).",
                "Say which stands for which with --test-classes.",
                tested.trials().classes(),
                classes);
        return new TrainTestInput(
                TrainTestSets.across(training.trials(), tested.trials(), settings.has(TEST_CLASSES)),
                training.reading().testedOn(tested.reading()));
    }
}
