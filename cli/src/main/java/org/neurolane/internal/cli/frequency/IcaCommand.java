package org.neurolane.internal.cli.frequency;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.neurolane.internal.cli.InputOptions;
import org.neurolane.internal.cli.run.EachOptions;
import org.neurolane.internal.cli.run.PlainRun;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.ica.IcaAnalysis;
import org.neurolane.internal.engine.ica.IcaSettings;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.sparse.Vectors;
import org.neurolane.internal.io.read.input.SessionInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ica}: Fourier-ICA. */
@Command(
        name = "ica",
        description = "Find rhythmic sources by Fourier-ICA.",
        footer = "  neurolane ica rest.edf --components 20 --band 5 30 --out rest")
public final class IcaCommand implements Callable<Integer> {
    private static final int LISTED = 5;

    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "The runs of one subject, continuous or epoched.")
    List<Path> inputs;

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
        IcaSettings settings = ica.settings();
        return run.run(
                each,
                inputs,
                (files, resources) -> {
                    SessionInput read = SessionInput.unlabelled(files, input.options(), resources.storage());
                    return new PlainRun.Plan(read.reading(), new IcaAnalysis(read.session(), settings, resources)::run);
                },
                IcaCommand::summarize);
    }

    private static void summarize(Result result, PrintWriter out) {
        out.println(describeFit(result));
        int components = result.arrays().shape("spectra")[0];
        double[] frequencies = result.arrays().doubles("frequencies");
        double[][] spectra = Vectors.rows(result.arrays().doubles("spectra"), 0, components, frequencies.length);
        out.println("The first components peak at "
                + Arrays.stream(spectra)
                        .limit(LISTED)
                        .map(spectrum -> Text.format("%.3g", frequencies[Vectors.peak(spectrum)]))
                        .collect(Collectors.joining(", "))
                + " Hz.");
    }

    static String describeFit(Result result) {
        Description fit = result.description().child("ica");
        return Text.format(
                "%s from %s of rank %d, in %s of %.4g s (%s); %s %s.",
                Text.count(fit.integer("components"), "component"),
                Text.count(result.description().list("channels").size(), "channel"),
                fit.integer("rank"),
                Text.count(fit.integer("windows"), "window"),
                result.description().child("settings").number("window"),
                Text.count(fit.integer("outliers"), "outlier"),
                fit.flag("converged") ? "converged in" : "stopped after",
                Text.count(fit.integer("iterations"), "iteration"));
    }
}
