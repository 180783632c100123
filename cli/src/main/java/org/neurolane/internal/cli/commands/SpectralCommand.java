package org.neurolane.internal.cli.commands;

import static org.neurolane.internal.cli.run.ResourceSettings.*;
import static org.neurolane.internal.cli.run.RunSettings.FILES;
import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.IcaSettings.BLOCK_FOLDS;
import static org.neurolane.internal.engine.settings.InputSettings.*;
import static org.neurolane.internal.engine.settings.ValueType.PATH;

import java.nio.file.Path;
import java.util.List;
import org.neurolane.Channel;
import org.neurolane.internal.cli.run.RunSettings;
import org.neurolane.internal.cli.run.TiledCommand;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.Condition;
import org.neurolane.internal.engine.settings.Folds;
import org.neurolane.internal.engine.settings.InputSettings;
import org.neurolane.internal.engine.settings.Section;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.settings.ValueType;
import org.neurolane.internal.engine.spectral.PatternClusters;
import org.neurolane.internal.engine.spectral.SpectralAssembly;
import org.neurolane.internal.engine.spectral.SpectralJob;
import org.neurolane.internal.engine.tiles.Assembly;
import org.neurolane.internal.io.read.input.GroupInputs;
import org.neurolane.internal.io.read.input.SessionInput;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.io.store.run.Reading;
import org.neurolane.internal.io.store.run.Task;
import org.neurolane.internal.kernels.backend.Usage;

/** {@code spectral}: Spectral LDA and the classifiers it is compared with. */
public final class SpectralCommand implements TiledCommand {
    private static final Setting<Boolean> CLUSTER =
            new Section("clustering").toggle("cluster", "Cluster the patterns that the subjects' results use.");
    private static final Setting<List<Path>> TEST_RUNS = new Section("validation")
            .declare("test", PATH.list(ValueType.Count.SPACES), "Train on the inputs and test on these runs.")
            .orFromData("cross-validate the inputs")
            .changing(Setting.Effect.SUBJECT);

    private static final Condition DECODING = CLUSTER.isOn().negated();

    @Override
    public Usage usage() {
        List<Setting<?>> ofRecordings = Section.join(
                RunSettings.SUBJECTS,
                InputSettings.ALL,
                Analysis.SPECTRAL.settings(),
                BLOCK_FOLDS.variant().needs(TEST_RUNS.isOn().negated()),
                TEST_RUNS,
                RunSettings.TILES);
        var runs = FILES.variant().help("Runs with labelled blocks or trials. With --cluster, result folders.");
        return new Usage(
                "Decode states from the spectra of Fourier-ICA components.",
                Section.join(
                        RunSettings.with(
                                runs,
                                needing(ofRecordings, DECODING),
                                CLUSTER,
                                needing(Analysis.SPECTRAL_CLUSTERS.settings(), CLUSTER.isOn())),
                        needing(List.of(BACKEND, DEVICE), DECODING)),
                "spectral session-1.fif --test session-2.fif --method all --out states",
                "spectral sub-*.fif --groups file --folds groups --out across",
                "spectral --cluster each/sub-* --out clusters");
    }

    private static List<? extends Setting<?>> needing(List<Setting<?>> settings, Condition condition) {
        return Each.map(settings, setting -> setting.variant().needs(condition));
    }

    @Override
    public Assembly assembly() {
        return new SpectralAssembly();
    }

    @Override
    public Planner planner(Settings settings) {
        require(
                !settings.has(TEST_RUNS) || !settings.has(LABELS),
                "--labels holds the labels of the inputs, not those of --test.",
                "Write the labels into both files with neurolane convert.");
        return settings.has(CLUSTER)
                ? (folders, _) -> cluster(folders, settings)
                : (files, resources) -> decode(files, settings, resources);
    }

    private Task decode(List<Path> files, Settings settings, Resources resources) {
        SessionInput training = SessionInput.labelled(files, settings, resources.storage());
        Reading reading = training.reading()
                .warning(settings.idle(
                        GROUPS,
                        !settings.get(BLOCK_FOLDS).equals(Folds.GROUPS),
                        "only --folds=groups keeps to groups"));
        if (!settings.has(TEST_RUNS)) {
            return new Task.Tiled(reading, new SpectralJob(training.session(), null, settings, resources), assembly());
        }
        Settings alike = settings.with(PICKS, Each.map(training.session().channels(), Channel::name));
        SessionInput tested = SessionInput.labelled(settings.get(TEST_RUNS), alike, resources.storage());
        for (Path run : settings.get(TEST_RUNS)) {
            require(
                    files.stream().noneMatch(file -> Folders.isSame(run, file)),
                    "%s is both an input and --test, so it would be tested on itself.",
                    "Give it once.",
                    run);
        }
        return new Task.Tiled(
                reading.testedOn(tested.reading()),
                new SpectralJob(training.session(), tested.session(), settings, resources),
                assembly());
    }

    private static Task cluster(List<Path> given, Settings settings) {
        List<Path> folders = Each.map(given, ResultFolder::folderOf);
        GroupInputs.requireDistinct(folders);
        List<Result> results =
                folders.stream().map(ResultFolder::read).map(Result::of).toList();
        return new Task.Plain(Reading.of(folders), new PatternClusters(ResultFolder.names(folders), results, settings));
    }
}
