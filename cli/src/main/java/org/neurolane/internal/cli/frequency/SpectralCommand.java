package org.neurolane.internal.cli.frequency;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.Channel;
import org.neurolane.SpectralMethod;
import org.neurolane.internal.cli.InputOptions;
import org.neurolane.internal.cli.run.EachOptions;
import org.neurolane.internal.cli.run.PlainRun;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.ica.Spans;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.spectral.SpectralAnalysis;
import org.neurolane.internal.engine.spectral.SpectralSettings;
import org.neurolane.internal.io.read.input.SessionInput;
import org.neurolane.internal.io.read.recording.ReadOptions;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.run.Reading;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spectral}: Spectral LDA and the classifiers it is compared with. */
@Command(
        name = "spectral",
        description = "Decode states from the spectra of Fourier-ICA components.",
        footer = {
            "  neurolane spectral session-1.fif --test session-2.fif --method all --out states",
            "  neurolane spectral sub-*.fif --groups file --folds groups --out across",
            "  neurolane spectral --cluster each/sub-* --out clusters"
        })
public final class SpectralCommand implements Callable<Integer> {
    private static final Set<String> GENERAL_FLAGS =
            Set.of("--cluster", "--out", "--force", "--no-report", "--threads", "--memory");

    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description = "Runs with labelled blocks or trials. With --cluster, result folders.")
    List<Path> inputs;

    @Option(
            names = "--method",
            split = ",",
            paramLabel = "METHOD",
            description = "spectral-lda (default), spectral-pca, bilinear, statistical, baseline or all.")
    List<String> methods = List.of("spectral-lda");

    @Option(
            names = "--test",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Train on the inputs and test on these runs. Default: cross-validate the inputs.")
    List<Path> test = List.of();

    @Option(
            names = "--folds",
            paramLabel = "N",
            description = "Folds of blocks: 5 (default), any number, loo for each block, or groups.")
    @Nullable
    String folds;

    @Option(
            names = "--inner-folds",
            paramLabel = "N",
            description = "The folds of training blocks that choose the penalty: 5 (default), any number, or loo.")
    String innerFolds = "5";

    @Mixin
    ClusterOptions cluster;

    @Mixin
    IcaOptions ica;

    @Mixin
    InputOptions input;

    @Mixin
    EachOptions each;

    @Mixin
    PlainRun run;

    @Override
    public Integer call() {
        refuseIdleFlags();
        if (cluster.wanted) {
            return run.run(inputs, (folders, _) -> cluster.plan(folders), SpectralSummary::clusters);
        }
        var settings = new SpectralSettings(
                ica.settings(),
                methods(),
                folds("--folds", Objects.requireNonNullElse(folds, "5")),
                folds("--inner-folds", innerFolds));
        return run.run(each, inputs, (files, resources) -> plan(files, settings, resources), SpectralSummary::scores);
    }

    private void refuseIdleFlags() {
        for (var option : spec.commandLine().getParseResult().matchedOptions()) {
            String flag = option.longestName();
            if (!GENERAL_FLAGS.contains(flag) && ClusterOptions.FLAGS.contains(flag) != cluster.wanted) {
                throw new BadInputException(flag + " has no meaning " + (cluster.wanted ? "with" : "without")
                        + " --cluster. Leave it out.");
            }
        }
        if (folds != null && !test.isEmpty()) {
            throw new BadInputException(
                    "--folds has no meaning with --test. Use --inner-folds for the folds that choose the penalty.");
        }
    }

    private List<SpectralMethod> methods() {
        return methods.stream()
                .flatMap(name -> name.equals("all")
                        ? Stream.of(SpectralMethod.values())
                        : Stream.of(Text.choice(SpectralMethod.class, "--method", name)))
                .toList();
    }

    private static int folds(String flag, String value) {
        try {
            return switch (value) {
                case "loo" -> SpectralSettings.EACH_BLOCK;
                case "groups" -> SpectralSettings.EACH_GROUP;
                default -> Integer.parseInt(value);
            };
        } catch (NumberFormatException e) {
            throw new BadInputException(flag + " cannot be '" + value + "'. Give a number, or loo.", e);
        }
    }

    private PlainRun.Plan plan(List<Path> files, SpectralSettings settings, Resources resources) {
        SessionInput training = SessionInput.labelled(files, input.options(), resources.storage());
        if (test.isEmpty()) {
            return new PlainRun.Plan(
                    training.reading(), new SpectralAnalysis(training.session(), null, settings, resources)::run);
        }
        SessionInput tested = SessionInput.labelled(test, testOptions(training.session()), resources.storage());
        requireApart(files);
        Reading first = training.reading();
        var reading = new Reading(
                Stream.concat(first.files().stream(), tested.reading().files().stream())
                        .distinct()
                        .toList(),
                new Description()
                        .putAll(first.input())
                        .put("test", tested.reading().input()),
                Stream.concat(
                                first.warnings().stream(),
                                tested.reading().warnings().stream().map(warning -> "--test: " + warning))
                        .toList());
        return new PlainRun.Plan(
                reading, new SpectralAnalysis(training.session(), tested.session(), settings, resources)::run);
    }

    private ReadOptions testOptions(Spans training) {
        if (input.options().labels != null) {
            throw new BadInputException(
                    "--labels holds the labels of the inputs, not those of --test. Write the labels into both files with neurolane convert.");
        }
        return input.options()
                .with(changed -> changed.picks =
                        training.channels().stream().map(Channel::name).toList());
    }

    private void requireApart(List<Path> files) {
        for (Path tested : test) {
            for (Path file : files) {
                if (Folders.isSame(tested, file)) {
                    throw new BadInputException(
                            tested + " is both an input and --test, so it would be tested on itself. Give it once.");
                }
            }
        }
    }
}
