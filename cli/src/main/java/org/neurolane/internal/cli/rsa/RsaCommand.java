package org.neurolane.internal.cli.rsa;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neurolane.Distance;
import org.neurolane.Metric;
import org.neurolane.internal.cli.InputOptions;
import org.neurolane.internal.cli.decode.ModelOptions;
import org.neurolane.internal.cli.decode.PreparationOptions;
import org.neurolane.internal.cli.decode.ValidationOptions;
import org.neurolane.internal.cli.run.TiledRun;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import org.neurolane.internal.engine.decoding.Testing;
import org.neurolane.internal.engine.rsa.ModelRdm;
import org.neurolane.internal.engine.rsa.RsaPlan;
import org.neurolane.internal.engine.rsa.RsaSettings;
import org.neurolane.internal.io.read.input.Input;
import org.neurolane.internal.io.read.input.Target;
import org.neurolane.internal.io.store.run.Reading;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code rsa}: dissimilarity matrices over time, and their correlation with models. */
@Command(
        name = "rsa",
        description = "Measure how unlike every two classes are at every time, and compare that with models.",
        footer = {
            "  neurolane rsa sub-01-epo.fif --label stimulus --out rdm",
            "  neurolane rsa sub-01-epo.fif --distance confusion --window all --features spatiotemporal --out rdm",
            "  neurolane rsa sub-*-epo.fif --each --distance crossnobis --model-rdm animacy.csv --out rdms",
            "  neurolane group rdms --metric animacy --out animacy"
        })
public final class RsaCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Runs of one subject, or with --each subjects.")
    List<Path> inputs = new ArrayList<>();

    @Spec
    CommandSpec spec;

    @Option(
            names = "--distance",
            paramLabel = "NAME",
            description =
                    "accuracy (default: of a classifier for each pair), confusion (of one for all classes), or between class means euclidean, pearson or crossnobis.")
    Distance distance = Distance.ACCURACY;

    @Option(
            names = "--metric",
            paramLabel = "NAME",
            description =
                    "The classifier's score: balanced-accuracy (default for pairs), accuracy (default for confusion) or auc.")
    @Nullable
    Metric metric;

    @Option(names = "--unit-noise", description = "For crossnobis: the channels are already whitened.")
    boolean unitNoise;

    @Mixin
    ConfusionOptions confusion;

    @Mixin
    ComparisonOptions comparison;

    @Mixin
    TiledRun run;

    @Mixin
    InputOptions input;

    @Mixin
    ModelOptions model;

    @Mixin
    PreparationOptions preparation;

    @Mixin
    ValidationOptions validation;

    @Override
    public Integer call() {
        RsaSettings settings = settings();
        List<String> modelWarnings = new ArrayList<>();
        List<ModelRdm> models = comparison.read(modelWarnings::add);
        return run.run(inputs, (files, resources) -> {
            Input read = input.read(files, Target.CLASSES, resources.storage());
            List<ModelRdm> chosen = input.options().classes.isEmpty()
                    ? models
                    : models.stream()
                            .map(rdm -> rdm.restrictedTo(read.trials().classes()))
                            .toList();
            Reading reading = read.reading();
            List<Path> all = Stream.concat(reading.files().stream(), comparison.files())
                    .distinct()
                    .toList();
            List<String> warnings = Stream.concat(reading.warnings().stream(), modelWarnings.stream())
                    .toList();
            return new TiledRun.Plan(
                    new Reading(all, reading.input(), warnings),
                    new RsaPlan(settings, chosen, read.trials(), resources).job());
        });
    }

    private RsaSettings settings() {
        RsaSettings defaults = RsaSettings.of(distance);
        DecodingSettings decoding = preparation
                .apply(model.settings())
                .with(validation.validation())
                .with(new Testing(metric == null ? List.of() : List.of(metric), false));
        if (!spec.commandLine().getParseResult().hasMatchedOption("--scale")) {
            decoding = decoding.with(decoding.preprocessing()
                    .withScaling(defaults.decoding().preprocessing().scaling()));
        }
        RsaSettings settings = comparison.apply(
                (unitNoise ? defaults.withUnitNoise() : defaults).with(decoding).with(confusion.rule()));
        settings.resolved();
        return settings;
    }
}
